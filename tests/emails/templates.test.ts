import { DomUtils, parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { renderMail } from '@/emails/render';
import { transaction } from '@/lib/platform/db';
import { queueMail } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import { useBridge } from '../support/bridge';
import { LINK, samples } from './samples';

const bridge = useBridge();
const TO = 'reader@example.com';

async function deliver(messages) {
  for (const message of messages) await transaction((tx) => queueMail(tx, { to: [TO], message }));
  const received = await bridge.mailTo(TO);
  expect(received).toHaveLength(messages.length);
  return received;
}

const tagsOf = (html) => DomUtils.findAll(() => true, parseDocument(html)).map(({ name }) => name);

test('every kind arrives with a subject, an HTML part and a text part, and its link in both', async () => {
  const received = await deliver(samples('Morgan'));
  for (const { subject, raw, html, text } of received) {
    expect(subject).not.toBe('');
    expect(raw).toMatch(/multipart\/alternative[\s\S]+text\/plain[\s\S]+text\/html/);
    expect(text).not.toMatch(/<\w|undefined|null/);
    if (subject.startsWith('Test')) continue;
    expect(html).toContain(`href="${LINK}"`);
    expect(text.split(/\s/)).toContain(LINK);
  }
});

test('markup in a name, an error or a setting stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><a href=//example.net>&amp;</a>';
  const current = await settings();
  const plain = samples('Morgan');
  for (const [place, message] of samples(markup).entries()) {
    const marked = await renderMail(message, { ...current, studioName: markup, contactLine: markup });
    expect(tagsOf(marked.html)).toEqual(tagsOf((await renderMail(plain[place], current)).html));
    if (['test', 'outage_ended'].includes(message.kind)) continue;
    expect(DomUtils.textContent(parseDocument(marked.html))).toContain(markup);
    expect(marked.text).toContain(markup);
  }
});

test('a newline in a name cannot reach a header', async () => {
  const received = await deliver(samples('Mo\r\nBcc: other@example.com\nX-Added: yes\r\n\r\nrgan'));
  for (const { to, raw, subject } of received) {
    const [headers] = raw.split('\r\n\r\n');
    expect(to).toEqual([TO]);
    expect(headers).not.toMatch(/^(bcc|x-added):/im);
    expect(headers).toMatch(/^content-type: multipart\/alternative/im);
    expect(subject).not.toMatch(/[\r\n]/);
  }
  expect(received.map(({ subject }) => subject)).toContain(
    'Mindbody refused the request: Mo Bcc: other@example.com X-Added: yes rgan',
  );
});

test('the failure email says who, the step, the meaning and the remedy, then links, then gives the details', async () => {
  const failure = samples('Morgan Monthly').find(({ kind }) => kind === 'attempt_failed');
  const { text } = await renderMail(failure, await settings());
  const { step, meaning, remedy, error, payload } = failure;
  const who = 'Morgan Monthly, morgan.monthly@example.com, Downtown';
  const places = [who, step, meaning, remedy, LINK, error, payload].map((part) => text.indexOf(part));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
});
