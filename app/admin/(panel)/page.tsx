import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { PageHeader } from '@/app/_components/page-header';
import { config } from '@/lib/platform/config';
import { settings } from '@/lib/platform/settings';
import { findConcerns } from '@/lib/staff/overview/attention';
import { bridgeHealth } from '@/lib/staff/overview/health';
import { requireStaff } from '../guards';
import { AddressNotice } from './_home/address-notice';
import { AttentionCard } from './_home/attention-card';
import { CallsCard } from './_home/calls-card';
import { ChecklistCard } from './_home/checklist-card';
import { ClubsCard } from './_home/clubs-card';
import { EnrollmentsCard } from './_home/enrollments-card';
import { HealthTiles } from './_home/health-tiles';
import { NoticeCard } from './_home/notice-card';
import { SweepCard } from './_home/sweep-card';

export const metadata: Metadata = { title: 'Home' };

type Props = { searchParams: Promise<{ by?: string | string[] }> };

export default async function HomePage({ searchParams }: Props): Promise<ReactNode> {
  const staff = await requireStaff();
  const [{ by }, current, health] = await Promise.all([searchParams, settings(), bridgeHealth()]);
  const { APP_URL, stored } = config();
  return (
    <>
      <AutoRefresh />
      <PageHeader title="Home" />
      {staff.role === 'admin' && APP_URL === stored.APP_URL && <AddressNotice address={APP_URL} />}
      <HealthTiles health={health} />
      <AttentionCard concerns={await findConcerns(current, health)} admin={staff.role === 'admin'} />
      <NoticeCard current={current} />
      {staff.role === 'admin' && <ChecklistCard />}
      <EnrollmentsCard period={by === 'day' || by === 'month' ? by : 'week'} />
      <div className="grid gap-5 md:grid-cols-3">
        <ClubsCard current={current} />
        <SweepCard />
        <CallsCard />
      </div>
    </>
  );
}
