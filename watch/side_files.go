package watch

import "regexp"

// sideFiles matches their names. Samba and WSL write the colon before Zone.Identifier in several ways.
var sideFiles = regexp.MustCompile(`^(?:\.|~\$)|^(?:@eaDir|@Recycle|@Recently-Snapshot|#recycle|#snapshot|` +
	`\$RECYCLE\.BIN|System Volume Information|lost\+found|` +
	`__MACOSX|Thumbs\.db|desktop\.ini)$|Zone\.Identifier(?:.\$DATA)?$|@Syno\w+$`)

// IsSideFile reports whether a name is hidden, or one that file servers and desktops put beside a user's files.
func IsSideFile(name string) bool { return sideFiles.MatchString(name) }
