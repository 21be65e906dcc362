import { expect, test } from 'vitest';
import { isSameName, nameKeys } from '@/lib/values/names';

const name = (text) => ({ firstName: text.split('/')[0], lastName: text.split('/')[1] });

test.each([
  ['RENEE/OQUILL', "Renée/O'Quill"],
  ['Mary Ann/Van Sample', 'MARYANN/VANSAMPLE'],
  ['Mary-Ann/Sample', 'Mary Ann/Sample'],
  ['Mary Ann/Sample', 'Mary/Sample'],
  ['Mary A./Sample', 'Mary Ann/Sample'],
  ['Pat/ZYXWELL JR', 'Pat/Zyxwell'],
  ['Pat/Zyxwell, Sr.', 'Pat/Zyxwell'],
  ['Pat III/Zyxwell', 'Pat/Zyxwell III'],
  ['Søren/Łake', 'SOREN/LAKE'],
])('%s is %s, and they share a key', (one, other) => {
  expect([isSameName(name(one), name(other)), isSameName(name(other), name(one))]).toEqual([true, true]);
  const [keys, otherKeys] = [one, other].map((text) => Object.values(nameKeys(name(text))));
  expect(keys.filter((key) => otherKeys.includes(key))).not.toEqual([]);
});

test.each([
  ['Robert/Sample', 'Bob/Sample'],
  ['Kate/Sample', 'Katherine/Sample'],
  ['Mary Ann/Sample', 'Mary Beth/Sample'],
  ['Pat/Zyxwell Jr', 'Pat/Zyxwell Sr'],
  ['Pat/Sample', 'Pat/Sample-Married'],
  ['/Sample', '/Sample'],
  ['Pat/', 'Pat/'],
])('%s is not %s', (one, other) => {
  expect([isSameName(name(one), name(other)), isSameName(name(other), name(one))]).toEqual([false, false]);
});
