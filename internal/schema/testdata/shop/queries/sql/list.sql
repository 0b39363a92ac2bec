SELECT name FROM pages;
