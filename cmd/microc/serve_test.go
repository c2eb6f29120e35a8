package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestServe(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, out := io.Pipe()
	serve := func(address string) error {
		cmd := rootCommand()
		cmd.SetArgs([]string{"serve", "--addr", address})
		cmd.SetOut(out)
		cmd.SetErr(io.Discard)
		return cmd.ExecuteContext(ctx)
	}
	done := make(chan error, 1)
	go func() {
		defer out.Close() //nolint:errcheck // closing a pipe cannot fail
		done <- serve("127.0.0.1:0")
	}()

	line, err := bufio.NewReader(printed).ReadString('\n')
	require.NoError(t, err)
	address, err := url.Parse(strings.TrimSpace(line))
	require.NoError(t, err)
	response, err := http.Get(address.String())
	require.NoError(t, err)
	assert.NoError(t, response.Body.Close())
	assert.Equal(t, http.StatusOK, response.StatusCode)

	assert.ErrorContains(t, serve(address.Host), "choose another address with --addr")
	stop()
	assert.NoError(t, <-done)
}
