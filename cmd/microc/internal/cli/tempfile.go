package cli

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// A tempFile is the new contents of a file, in the same directory so that
// renaming it is one indivisible step.
type tempFile struct {
	*os.File
	written  int
	replaced bool
	signals  chan os.Signal
}

func newTempFile(target string, mode fs.FileMode) (*tempFile, error) {
	dir, _ := filepath.Split(target)
	// Unlike os.CreateTemp, this lets the umask decide the permissions.
	f, err := os.OpenFile(fmt.Sprintf("%s.microc-%016x.tmp", dir, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	return &tempFile{File: f}, nil
}

func (t *tempFile) Write(p []byte) (int, error) {
	const large = 100 << 10 // bytes; a smaller file is done before anyone can interrupt
	if t.written += len(p); t.written > large && t.signals == nil {
		t.removeOnInterrupt()
	}
	return t.File.Write(p)
}

func (t *tempFile) removeOnInterrupt() {
	t.signals = make(chan os.Signal, 1)
	signal.Notify(t.signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		if received, ok := (<-t.signals).(syscall.Signal); ok {
			t.Close()
			_ = os.Remove(t.Name())
			os.Exit(128 + int(received)) // as a shell reports it
		}
	}()
}

// replace puts the file in the target's place, with the mode and owner of the
// old one if there is one.
func (t *tempFile) replace(target string, old fs.FileInfo, sync bool) (err error) {
	if old != nil {
		keepOwner(t.File, old)
		runnable := fs.FileMode(0)
		if own, err := t.Stat(); err == nil && old.Mode()&0o111 == 0 {
			runnable = own.Mode() & 0o111 // an executable must stay one
		}
		err = t.Chmod(old.Mode() | runnable)
	}
	if err == nil && sync {
		err = t.Sync()
	}
	if err == nil {
		err = t.Close()
	}
	if err == nil {
		err = os.Rename(t.Name(), target)
	}
	t.replaced = err == nil
	return err
}

func (t *tempFile) discard() {
	if !t.replaced {
		t.Close()
		_ = os.Remove(t.Name()) // the error that led here matters more
	}
	if t.signals != nil {
		signal.Stop(t.signals)
		close(t.signals)
	}
}
