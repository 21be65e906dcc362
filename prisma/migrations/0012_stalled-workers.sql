-- True while a worker is running but cannot take jobs.
ALTER TABLE workers ADD COLUMN stalled boolean NOT NULL DEFAULT false;
