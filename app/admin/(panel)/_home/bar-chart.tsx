import type { ReactNode } from 'react';

/** `tick` is a short form of `name`, for the axis. */
type Bar = { name: string; tick: string; value: number };

const TICKS_ON_A_PHONE = 4;
const MOST_TICKS = 12;

/** A list underneath, so that a screen reader reads each bar's name and value. */
export function BarChart({ label, bars }: { label: string; bars: Bar[] }): ReactNode {
  const highest = Math.max(1, ...bars.map(({ value }) => value));
  const isCrowded = bars.length > MOST_TICKS;
  const tickEvery = Math.ceil(bars.length / (isCrowded ? TICKS_ON_A_PHONE + 1 : TICKS_ON_A_PHONE));
  return (
    <ol aria-label={label} className="flex pt-5 pb-6 text-xs text-muted tabular-nums">
      {bars.map(({ name, tick, value }, index) => {
        const reading = `${name}: ${value.toLocaleString('en-US')}`;
        const isMainTick = index % tickEvery === Math.floor(tickEvery / 2);
        return (
          <li
            key={name}
            title={reading}
            className="group relative flex h-36 min-w-0 flex-1 items-end justify-center border-b border-line-strong"
          >
            <span className="sr-only">{reading}</span>
            <div
              aria-hidden
              className="relative w-3/4 max-w-12 rounded-t-sm bg-accent group-hover:bg-accent-strong"
              style={{ height: value > 0 ? `max(2px, ${(100 * value) / highest}%)` : 0 }}
            >
              {value > 0 && (
                <span
                  className={`absolute bottom-full left-1/2 -translate-x-1/2 whitespace-nowrap pb-0.5 ${isCrowded && highest > 9 && value < highest ? 'max-md:hidden' : ''}`}
                >
                  {value.toLocaleString('en-US', { notation: 'compact' })}
                </span>
              )}
            </div>
            {(isMainTick || !isCrowded) && (
              <span
                aria-hidden
                className={`absolute top-full whitespace-nowrap pt-1.5 ${isMainTick ? '' : 'max-md:hidden'}`}
              >
                {tick}
              </span>
            )}
          </li>
        );
      })}
    </ol>
  );
}
