// Package e2e tests the real bot, Redis and workers together, through the local Discord.
package e2e
