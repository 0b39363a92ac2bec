CREATE FUNCTION empty_carts() RETURNS void AS $$ DELETE FROM carts $$ LANGUAGE sql;
