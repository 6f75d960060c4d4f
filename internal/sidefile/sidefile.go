// Package sidefile knows the names that are not a user's own files.
package sidefile

import "regexp"

// Samba and WSL write the colon before Zone.Identifier in several ways.
var pattern = regexp.MustCompile(`^(?:\.|~\$)|^(?:@eaDir|@Recycle|@Recently-Snapshot|#recycle|#snapshot|\$RECYCLE\.BIN|System Volume Information|lost\+found|` +
	`__MACOSX|Thumbs\.db|desktop\.ini)$|Zone\.Identifier(?:.\$DATA)?$|@Syno\w+$`)

// Is reports whether a name is hidden, or one that file servers and desktops put beside a user's files.
func Is(name string) bool { return pattern.MatchString(name) }
