import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { listWorkers } from '@/lib/staff/overview/health';
import { Row, Rows } from '../_shell/rows';

export async function WorkersCard(): Promise<ReactNode> {
  const workers = await listWorkers();
  return (
    <Card flush title="Workers" description="A worker is the part of the bridge that does these jobs.">
      {!workers.some(({ alive }) => alive) && (
        <p className="px-4 py-3 font-medium text-danger">
          No worker is running. Ask whoever hosts the bridge to start it again; nothing is lost meanwhile.
        </p>
      )}
      <Rows label="Workers">
        {workers.map(({ id, host, seenAt, alive }) => (
          <Row
            key={id}
            lead={<span className="font-medium">On the computer “{host}”</span>}
            actions={<Badge tone={alive ? 'success' : 'neutral'}>{alive ? 'Running' : 'Stopped'}</Badge>}
          >
            Last seen <LocalTime value={seenAt} />
          </Row>
        ))}
      </Rows>
    </Card>
  );
}
