package config

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestTheExampleSettingsAreAllTheDefaults(t *testing.T) {
	data := t.TempDir()
	content, err := os.ReadFile("../../contrib/bilex.toml")
	want, wantErr := Load(Flags{Data: data})
	if err := errors.Join(err, wantErr, os.WriteFile(filepath.Join(data, "bilex.toml"), content, 0o600)); err != nil {
		t.Fatal(err)
	}
	got, err := Load(Flags{Data: data})
	if got.Pairs = slices.Concat(got.Pairs); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
	for _, name := range settingNames() {
		if !strings.Contains(string(content), "\n"+name+" = ") {
			t.Errorf("%s is not documented", name)
		}
	}
}

func TestAddresses(t *testing.T) {
	for text, want := range map[string]Address{
		"8080":                "127.0.0.1:8080",
		":8080":               "127.0.0.1:8080",
		"[::1]:1":             "[::1]:1",
		"0.0.0.0:80":          "0.0.0.0:80",
		"localhost":           "",
		"70000":               "",
		"http://localhost:80": "",
	} {
		var got Address
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
