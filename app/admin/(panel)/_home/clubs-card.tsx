import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Table, Td, Th } from '@/app/_components/table';
import { clubName, type Settings } from '@/lib/platform/settings';
import { enrollmentsByClub } from '@/lib/staff/overview/figures';

export async function ClubsCard({ current }: { current: Settings }): Promise<ReactNode> {
  const figures = new Map((await enrollmentsByClub()).map((row) => [row.club, row]));
  // A club that was taken out of Settings can still have members.
  const clubs = [...new Set([...current.clubs.map(({ number }) => number), ...figures.keys()])];
  return (
    <Card flush title="By club">
      {clubs.length === 0 ? (
        <p className="p-4 text-muted">No clubs yet.</p>
      ) : (
        <Table label="Enrolled by club">
          <thead>
            <tr>
              <Th>Club</Th>
              <Th numeric>Enrolled</Th>
              <Th numeric>New in 30 days</Th>
            </tr>
          </thead>
          <tbody>
            {clubs.map((club) => (
              <tr key={club}>
                <Td>
                  <Link
                    className="link"
                    prefetch={false}
                    href={`/admin/members?status=mb_success&club=${club}`}
                  >
                    {clubName(current, club)}
                  </Link>
                </Td>
                <Td numeric>{(figures.get(club)?.enrolled ?? 0).toLocaleString('en-US')}</Td>
                <Td numeric>{(figures.get(club)?.recent ?? 0).toLocaleString('en-US')}</Td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}
