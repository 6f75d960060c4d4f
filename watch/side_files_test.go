package watch

import "testing"

func TestSideFilesAreToldFromAUsersOwn(t *testing.T) {
	for name, want := range map[string]bool{"@eaDir": true, "a.ris:Zone.Identifier": true,
		"a.ris\uf03aZone.Identifier": true, "a.ris@SynoEAStream": true,
		"~$sheet.xlsx": true, "._a.ris": true, "a.ris": false, "#recycled.csv": false, "me@eaDir.txt": false} {
		if IsSideFile(name) != want {
			t.Errorf("%q: want %t", name, want)
		}
	}
}
