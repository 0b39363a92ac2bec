CREATE FUNCTION note_visit() RETURNS void LANGUAGE sql AS $$ INSERT INTO visits VALUES (now()) $$;

CREATE FUNCTION find_page(wanted text) RETURNS SETOF pages LANGUAGE plpgsql AS $$
BEGIN
    PERFORM note_visit();
    RETURN QUERY SELECT * FROM pages WHERE name = wanted;
END
$$;

CREATE FUNCTION count_pages() RETURNS bigint LANGUAGE sql AS $$ SELECT count(*) FROM pages $$;

CREATE VIEW tickets AS SELECT nextval('ticket');
