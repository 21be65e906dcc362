import { exportMembers } from '@/lib/staff/desk/export';
import { parseSearch } from '@/lib/staff/search/params';
import { UserError } from '@/lib/values/errors';
import { staffRoute } from '../../../guards';

export const GET = staffRoute('staff', async (staff, request) => {
  const { search, ignored } = parseSearch(Object.fromEntries(new URL(request.url).searchParams));
  // A file cannot say that it ignored a filter, as the page does.
  if (ignored.length > 0)
    throw new UserError(`These parts of the address make no sense: ${ignored.join(', ')}.`);
  return exportMembers(staff, search);
});
