import { expect, test } from 'vitest';
import { GET } from '@/app/api/logo/route';
import { renderMail } from '@/emails/render';
import { settings } from '@/lib/platform/settings';
import { removeLogo, saveLogo } from '@/lib/staff/settings/logo';
import { saveSettings } from '@/lib/staff/settings/save';
import { samples } from '../../emails/samples';
import { ADMIN, DESK, useBridge } from '../../support/bridge';

useBridge({ worker: false });
const jpeg = (size) => new Blob([new Uint8Array([0xff, 0xd8, 0xff]), new Uint8Array(size - 3)]);
const fetchLogo = () => GET(new Request('http://localhost/api/logo?v=earlier'));

test('a logo is a PNG or JPEG within the limit, and a refused one leaves the last in place', async () => {
  await saveLogo(ADMIN, jpeg(10));
  await saveLogo(ADMIN, jpeg(500_000));
  await expect(saveLogo(ADMIN, jpeg(500_001))).rejects.toThrow('at most 500 KB');
  for (const text of ['', '<svg><script>alert(1)</script></svg>', '<!doctype html>'])
    await expect(saveLogo(ADMIN, new Blob([text], { type: 'image/png' }))).rejects.toThrow('PNG or JPEG');
  await expect(saveLogo(DESK, jpeg(10))).rejects.toThrow('Only an admin');

  const served = await fetchLogo();
  expect(served.headers.get('content-type')).toBe('image/jpeg');
  expect(await served.bytes()).toHaveLength(500_000);
  await removeLogo(ADMIN);
  expect((await fetchLogo()).status).toBe(404);
  expect((await settings()).logoVersion).toBe('');
});

test('a booking link is a web address', async () => {
  for (const bookingUrl of ['javascript:alert(1)', 'studio.example.com', '//example.com'])
    await expect(saveSettings(ADMIN, { bookingUrl })).rejects.toThrow('must be a web address');
});

test('emails to members carry the brand, and those to staff do not', async () => {
  await saveLogo(ADMIN, jpeg(10));
  await saveSettings(ADMIN, { brandColour: 'FC0', bookingUrl: 'https://studio.example.com/book' });
  const current = await settings();
  const parts = [
    'src="http://localhost:3000/api/logo?v=',
    '#ffcc00',
    'studio.example.com/book',
    'date of birth',
  ];
  for (const message of samples('Morgan')) {
    const { html } = await renderMail(message, current);
    expect(
      parts.filter((part) => html.includes(part)),
      message.kind,
    ).toEqual(message.kind.startsWith('member_') ? parts : []);
  }
});
