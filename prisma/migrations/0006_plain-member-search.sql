-- One plain index for each order of the members list, and one for its words.
ALTER TABLE intake_attempts DROP COLUMN search_start;
DROP INDEX intake_attempts_search;
DROP FUNCTION initial_of, lock_email;
ALTER TABLE intake_attempts RESET (autovacuum_vacuum_scale_factor, autovacuum_vacuum_insert_scale_factor);

CREATE INDEX intake_attempts_by_status ON intake_attempts (status, updated_at, id);
CREATE INDEX intake_attempts_by_club ON intake_attempts (club, updated_at, id);
CREATE INDEX intake_attempts_by_change ON intake_attempts (updated_at, id);
CREATE INDEX intake_attempts_by_name ON intake_attempts (sort_name, updated_at, id);
CREATE INDEX intake_attempts_by_trouble ON intake_attempts (updated_at, id)
  WHERE problem_code IS NOT NULL OR error_message IS NOT NULL;
CREATE INDEX intake_attempts_search ON intake_attempts USING gin (search_text gin_trgm_ops);
