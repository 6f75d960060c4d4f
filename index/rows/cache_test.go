package rows

import (
	"bytes"
	"strconv"
	"testing"
)

func TestTheCacheKeepsTheRowsInUseAndDropsTheOthers(t *testing.T) {
	var c cache
	rowOf := func(i int) []byte { return bytes.Repeat([]byte{byte(i)}, 1000+i%7) }
	c.put([]byte("missing"), nil)
	for i := range 2 * cacheBytes / 1000 {
		c.put([]byte(strconv.Itoa(i)), rowOf(i))
		if row, ok := c.get([]byte("0")); !ok || !bytes.Equal(row, rowOf(0)) {
			t.Fatalf("after %d rows, the one in use is %v, %v", i, row, ok)
		} else if row, ok := c.get([]byte("missing")); !ok || row != nil {
			t.Fatalf("after %d rows, the missing one is %v, %v", i, row, ok)
		}
	}
	if _, ok := c.get([]byte("1")); ok {
		t.Error("a row that was never read again is still there")
	}
	if size := c.newer.bytes + c.older.bytes; size > cacheBytes {
		t.Errorf("the cache has %d bytes", size)
	}
}
