import { UserError } from '@/lib/errors';

export type Role = 'admin' | 'staff';
export type Staff = { id: string; email: string; name: string; role: Role };

export const ADMINS_ONLY = 'Only an admin can do that.';

export function hasRole(staff: Staff, role: Role): boolean {
  return role === 'staff' || staff.role === 'admin';
}

export function assertAdmin(staff: Staff): void {
  if (!hasRole(staff, 'admin')) throw new UserError(ADMINS_ONLY);
}

export function toStaff({ id, email, name, role }: Omit<Staff, 'role'> & { role: string }): Staff {
  return { id, email, name, role: role === 'admin' ? 'admin' : 'staff' };
}
