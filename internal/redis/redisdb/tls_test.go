package redisdb_test

import (
	"strings"
	"testing"

	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/proctest"
	"mechbot/internal/testing/redistest"
)

func TestTLSWithAnOwnCA(t *testing.T) {
	t.Parallel()
	cert, key := redistest.Certificate(t)
	stranger, _ := redistest.Certificate(t)
	port := proctest.FreePort(t)
	server := redistest.StartServer(t, "--tls-port", port, "--tls-cert-file", cert, "--tls-key-file", key, "--tls-ca-cert-file", cert)
	secure := "rediss://:" + server.Password + "@127.0.0.1:" + port + "?max_retries=-1&dialer_retries=1"
	client := "&cert_file=" + cert + "&key_file=" + key

	db, err := redisdb.Open(t.Context(), secure+client+"&ca_file="+cert)
	if err != nil {
		t.Fatal(err)
	}
	_ = db.Close()
	for url, want := range map[string]string{
		secure + client:                          "ca_file=PATH",
		secure + client + "&ca_file=" + stranger: "cannot trust",
		secure + "&ca_file=" + cert:              "cannot use",
		secure + "&ca_file=" + key:               "no PEM certificate",
		secure + "&ca_file=" + cert + "x":        "ca_file: open",
		secure + "&cert_file=" + cert:            "both cert_file and key_file",
		secure + "&cafile=" + cert:               "unknown option",
		server.URL + "?ca_file=" + cert:          "rediss://",
		server.URL + "?master_name=":             "not a Redis address",

		server.URL + "?master_name=m&route_randomly=true":               "master alone",
		server.URL + "?master_name=m&addr=" + server.Password:           "not a Redis address",
		server.URL + "?master_name=m&password=" + server.Password + "%": "not a Redis address",
	} {
		_, err := redisdb.Open(t.Context(), url)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), server.Password) {
			t.Errorf("%q gave %v, want %q", url, err, want)
		}
	}
}
