import { z } from 'zod';
import { UserError } from '@/lib/values/errors';

export const staffRole = z.enum(['admin', 'staff'], 'Choose a role.');

export type Role = z.infer<typeof staffRole>;
export type Staff = { id: string; email: string; name: string; role: Role };

export const ROLE_NAMES = { admin: 'an admin', staff: 'staff' };
export const ADMINS_ONLY = 'Only an admin can do that.';

export function hasRole(staff: Staff, role: Role): boolean {
  return role === 'staff' || staff.role === 'admin';
}

export function assertAdmin(staff: Staff): void {
  if (!hasRole(staff, 'admin')) throw new UserError(ADMINS_ONLY);
}

export function toStaff({ id, email, name, role }: Omit<Staff, 'role'> & { role: string }): Staff {
  return { id, email, name, role: staffRole.parse(role) };
}
