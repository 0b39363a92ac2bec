UPDATE pages SET seen = true;
