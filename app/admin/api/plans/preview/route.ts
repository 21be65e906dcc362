import { describeFault } from '@/app/admin/form-action';
import { staffRoute } from '@/app/admin/guards';
import { previewPlans } from '@/lib/staff/settings/plans/preview';
import { UserError } from '@/lib/values/errors';

const LARGEST_BYTES = 200_000;

// Not an action, since an action renders the page again, and the page asks Mindbody for its contracts.
export const POST = staffRoute('admin', async (admin, request) => {
  if (!(Number(request.headers.get('content-length') ?? Number.NaN) <= LARGEST_BYTES))
    throw new UserError('Send the plans with their length, in at most 200 KB.');
  try {
    return Response.json({ ok: true, preview: await previewPlans(admin, await request.text()) });
  } catch (error) {
    const fault = describeFault(error);
    if (!fault) throw error;
    return Response.json(fault, { status: 400 });
  }
});
