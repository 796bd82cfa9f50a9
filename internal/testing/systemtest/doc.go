// Package systemtest tests the built program as separate processes, with a real
// Redis and the local Discord: faults, deployment and load. It runs on Unix only.
package systemtest
