import type { Club } from '@/lib/platform/settings/fields';
import { clubCalled, clubIn } from '../clubs';
import type { Shape } from '../layout';
import { plainDigits, readEmail, readPhone } from '../values';
import { isFlag, isNumber, isReportWording } from '../words';
import {
  type Columns,
  canLookUp,
  columnsHeaded,
  type Field,
  isAboutSomebodyElse,
  isAboutSomethingElse,
} from './headings';
import { findNames } from './names';
import { mostly, type Profile, profilesOf, share } from './profile';

const PLACE = /club|location|gym|site|branch|facility|cent(?:er|re)/i;
const PHONE = /^$|phone|tel|cell|mobile|^(?:text|column|field)\w*\d/i;

/** What shows that a column is not what its heading says, as a "Mail" column of Y and N. */
const BELIES: Record<Field, (value: string) => boolean> = {
  email: (value) => !value.includes('@'),
  fullName: (value) => isNoName(value) || isReportWording(value),
  firstName: isNoName,
  lastName: isNoName,
  phone: (value) => !/\d{3}/.test(value),
  club: isFlag,
  keyTag: isFlag,
};

/** Gives each field the column so headed, unless its values say otherwise, and else one that holds such values. */
export function findColumns(shape: Shape, hiddenColumns: number[], clubs: Club[]): Columns {
  const profiles = profilesOf(shape, hiddenColumns);
  const columns: Columns = {};
  const take = (field: Field, profile: Profile | undefined): void => {
    if (profile) columns[field] ??= profile.index;
  };
  const free = (): Profile[] =>
    profiles.filter(
      ({ index, heading }) => !Object.values(columns).includes(index) && !isAboutSomebodyElse(heading),
    );
  const headed = (field: Field): Profile[] =>
    columnsHeaded(field, shape.headings)
      .flatMap((index) => free().filter((profile) => profile.index === index))
      .sort((one, other) => Number(one.isHidden) - Number(other.isHidden));
  const credible = (field: Field): Profile | undefined => {
    const fitting = headed(field).filter((profile) => share(profile, BELIES[field]) < 1);
    return fitting.find(({ values }) => values.length > 0) ?? (field === 'email' ? undefined : fitting[0]);
  };

  // Addresses past the last heading have slipped there, as when "Last, First" lost its quotes, and the names with them.
  const hasSlipped = ({ index }: Profile): boolean =>
    headed('email').length > 0 && !shape.headings.slice(index).some(Boolean);
  take('email', credible('email') ?? mostAddresses(free().filter((profile) => !hasSlipped(profile))));
  if (columns.email === undefined) take('keyTag', credible('keyTag'));
  // With nothing better, each row is listed with what is wrong with its email.
  take('email', headed('email')[0]);
  // As in a list of children, with only "Parent Email".
  if (!canLookUp(columns)) take('email', mostAddresses(profiles));
  for (const field of ['fullName', 'firstName', 'lastName', 'phone', 'club'] as const)
    take(field, credible(field));
  take(
    'club',
    free().find((profile) => holdsClubs(profile, clubs)),
  );
  take('phone', free().find(holdsPhones));

  const emails = profiles.find(({ index }) => index === columns.email)?.cells ?? [];
  return { ...columns, ...findNames(free(), columns, emails) };
}

function mostAddresses(profiles: Profile[]): Profile | undefined {
  const count = ({ values }: Profile): number => values.filter(readEmail).length;
  return profiles
    .filter((profile) => count(profile) > 0 && !/note|comment/i.test(profile.heading))
    .sort((one, other) => Number(one.isHidden) - Number(other.isHidden) || count(other) - count(one))[0];
}

function holdsClubs(profile: Profile, clubs: Club[]): boolean {
  if (PLACE.test(profile.heading)) return share(profile, (value) => clubIn(value, clubs)) > 0;
  // Members' own numbers can begin at 1001 too, so every value must be a club's.
  const isSilent =
    !isAboutSomethingElse(profile.heading) && !/#|n(?:umber|br|o)\b|code|tag/i.test(profile.heading);
  return isSilent && share(profile, (value) => clubCalled(value, clubs)) === 1;
}

function holdsPhones(profile: Profile): boolean {
  return PHONE.test(profile.heading) && mostly(profile, readPhone);
}

function isNoName(value: string): boolean {
  return isFlag(value) || isNumber(plainDigits(value)) || /\d{3}|^[^<]*@/.test(value);
}
