import { brandOf } from '@/lib/members/brand';
import { absoluteUrl } from '@/lib/platform/links';
import type { Settings } from '@/lib/platform/settings';
import type { Field } from './parse-submission';
import { FORM_POST_PATH } from './paths';
import { formName } from './read-body';

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A plain form for the gym's own website. It needs no script, and leads to the member's status page. */
export function websiteSnippet(current: Settings): string {
  return [
    `<form method="post" action="${escapeHtml(absoluteUrl(FORM_POST_PATH))}" accept-charset="UTF-8">`,
    ...clubChoice(current.clubs),
    ...input('email', 'Email that the gym has for you', 'type="email" autocomplete="email" required'),
    ...input('phone', 'Phone number', 'type="tel" autocomplete="tel" required'),
    ...input('first_name', 'First name (optional)', 'autocomplete="given-name"'),
    `  <p><small>${escapeHtml(brandOf(current).privacyLine)}</small></p>`,
    '  <p><button type="submit">Get my free membership</button></p>',
    '</form>',
  ].join('\n');
}

function clubChoice(clubs: Settings['clubs']): string[] {
  const name = `name="${formName('club')}"`;
  if (clubs.length === 1) return [`  <input type="hidden" ${name} value="${clubs[0]?.number}">`];
  return labelled('Your club', [
    `<select ${name} required>`,
    '  <option value="">Choose your club</option>',
    ...clubs.map((club) => `  <option value="${club.number}">${escapeHtml(club.name)}</option>`),
    '</select>',
  ]);
}

function input(field: Field, label: string, attributes: string): string[] {
  return labelled(label, [`<input name="${formName(field)}" ${attributes}>`]);
}

function labelled(label: string, control: string[]): string[] {
  return [`  <p><label>${label}<br>`, ...control.map((line) => `    ${line}`), '  </label></p>'];
}
