-- What the desk finds a gym record by. It is worked out in code, which knows how names are compared.
ALTER TABLE abc_records ADD COLUMN search_text text NOT NULL DEFAULT '';
CREATE INDEX abc_records_search ON abc_records USING gin (search_text gin_trgm_ops);

-- A request may have no gym record, so its own words gain the typed phone, and its name without accents or apostrophes.
ALTER TABLE intake_attempts DROP COLUMN search_text;
ALTER TABLE intake_attempts ADD COLUMN search_text text GENERATED ALWAYS AS (lower(
  email || ' ' || coalesce(response_payload->>'member_name', request_payload->>'first_name', '')
  || ' ' || translate(lower(coalesce(response_payload->>'member_name', request_payload->>'first_name', '')),
    'àáâãäåçèéêëìíîïðñòóôõöøùúûüýÿāăąćĉċčďđēĕėęěĝğġģĥĩīĭįıĵķĺļľłńņňōŏőŕŗřśŝşšţťũūŭůűųŵŷźżž''’-',
    'aaaaaaceeeeiiiidnoooooouuuuyyaaaccccddeeeeegggghiiiiijkllllnnnooorrrssssttuuuuuuwyzzz')
  || ' ' || translate(coalesce(request_payload->>'phone', ''), '+()-. ', '')
  || ' ' || coalesce(response_payload->>'abc_member_id', '')
  || ' ' || coalesce(response_payload->>'mindbody_client_id', '')
  || ' ' || coalesce(error_message, ''))) STORED;
CREATE INDEX intake_attempts_search ON intake_attempts USING gin (search_text gin_trgm_ops);
