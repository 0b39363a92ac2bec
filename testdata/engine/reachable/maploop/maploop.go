// Each pass of a loop over a map opens Rows and defers Close, and reads only the column names.
// Every earlier pass still holds its connection when the next query asks for one.
package maploop

import "database/sql"

func Widths(db *sql.DB, views map[string]bool) (map[string]int, error) {
	widths := map[string]int{}
	for view := range views {
		rows, err := db.Query("SELECT * FROM " + view) // want `propagation/secondconn`
		if err != nil {
			return nil, err
		}
		defer rows.Close()
		names, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		widths[view] = len(names)
	}
	return widths, nil
}
