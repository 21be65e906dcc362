ALTER TABLE intake_attempts
  ADD COLUMN sort_name text GENERATED ALWAYS AS (left(lower(coalesce(
    nullif(response_payload->>'member_name', ''), request_payload->>'first_name', email)), 40)) STORED,
  -- The start of search_text, short enough for a B-tree entry in any alphabet.
  ADD COLUMN search_start text GENERATED ALWAYS AS (left(lower(
    email || ' ' || coalesce(response_payload->>'member_name', request_payload->>'first_name', '')
    || ' ' || coalesce(response_payload->>'abc_member_id', '')
    || ' ' || coalesce(response_payload->>'mindbody_client_id', '')
    || ' ' || coalesce(error_message, '')), 400)) STORED;

-- One index for each order of the members list. Each holds all that a filter tests, so no row is read to be rejected.
DROP INDEX intake_attempts_status;
CREATE INDEX intake_attempts_by_status ON intake_attempts (status, updated_at, id)
  INCLUDE (club, problem_code, sort_name, search_start);
CREATE INDEX intake_attempts_by_club ON intake_attempts (club, updated_at, id)
  INCLUDE (status, problem_code, sort_name, search_start);
CREATE INDEX intake_attempts_by_change ON intake_attempts (updated_at, id)
  INCLUDE (status, club, problem_code, sort_name, search_start);
CREATE INDEX intake_attempts_by_name ON intake_attempts (sort_name, updated_at, id)
  INCLUDE (status, club, problem_code, search_start);
CREATE INDEX intake_attempts_by_trouble ON intake_attempts (updated_at, id)
  INCLUDE (status, club, problem_code, sort_name, search_start)
  WHERE problem_code IS NOT NULL OR error_message IS NOT NULL;
CREATE INDEX intake_attempts_abc_id ON intake_attempts (abc_member_id) WHERE abc_member_id IS NOT NULL;

-- 0 for names under A, up to 25 for those under Z, in the database's own order.
CREATE FUNCTION initial_of(name text) RETURNS integer LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN width_bucket(name, '{b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u,v,w,x,y,z}'::text[]);

-- Every search reads the whole pending list, so it is kept short.
CREATE INDEX intake_attempts_search ON intake_attempts USING gin (search_text gin_trgm_ops, (ARRAY[initial_of(sort_name)]))
  WITH (gin_pending_list_limit = 128);

-- An index answers alone only for pages that were vacuumed since they last changed.
ALTER TABLE intake_attempts SET (autovacuum_vacuum_scale_factor = 0.01, autovacuum_vacuum_insert_scale_factor = 0.01);
