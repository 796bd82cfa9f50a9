package localdiscord

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/gorilla/websocket"
)

func TestGatewayCloseCodes(t *testing.T) {
	r := newRig(t, Config{Token: "t"})
	const identify, heartbeat = `{"op":2,"d":{"token":"Bot t"}}`, `{"op":1,"d":null}`
	closeCode := func(payloads ...string) int {
		c := r.dial()
		for _, payload := range payloads {
			c.send("%s", payload)
		}
		for {
			if code := c.read().closeCode; code != 0 {
				return code
			}
		}
	}
	equal(t, "opcode", closeCode(`{"op":99}`), 4001)
	equal(t, "size", closeCode(`{"op":1,"d":"`+strings.Repeat("x", 4096)+`"}`), 4002)
	equal(t, "early", closeCode(`{"op":3}`), 4003)
	equal(t, "token", closeCode(`{"op":2,"d":{"token":"Bot u"}}`), 4004)
	equal(t, "twice", closeCode(identify, identify), 4005)
	equal(t, "flood", closeCode(strings.Fields(strings.Repeat(heartbeat+" ", 121))...), 4008)
	equal(t, "intents", closeCode(`{"op":2,"d":{"token":"Bot t","intents":32768}}`), 4014)
	r.RejectIdentify(4004)
	equal(t, "staged", closeCode(identify), 4004)
	equal(t, "identifies", r.Gateway().Identifies, 5)
	r.violations(4001, 4002, 4003, 4004, 4005, 4008, 4014)
}

func TestResume(t *testing.T) {
	r := newRig(t, Config{})
	_, session := r.identified()
	resume := func() client {
		c := r.dial()
		c.send(`{"op":6,"d":{"token":%q,"session_id":%q,"seq":1}}`, r.Token(), session)
		c.send(`{"op":1,"d":1}`)
		return c
	}
	r.DropConnections()
	missed := r.ask()
	r.AnswerResumes(ResumeReconnect, ResumeHeartbeatAck, ResumeSilence)
	equal(t, "reconnect", resume().read().Op, 7)
	c := resume()
	equal(t, "an ack before the heartbeat's own", c.read().Op+c.read().Op, 22)
	equal(t, "only the heartbeat's ack", resume().read().Op, 11)
	c = resume()
	equal(t, "replayed", strings.Contains(string(c.read().Data), missed.Token), true)
	resumed := c.read()
	equal(t, "resumed", fmt.Sprint(resumed.Event, resumed.Sequence), "RESUMED3")
	equal(t, "stats", r.Gateway(), GatewayStats{1, 1, 4})

	check(c.WriteMessage(websocket.CloseMessage, websocket.FormatCloseMessage(1000, "")))
	check(r.WaitGateway(r.ctx, func(g GatewayStats) bool { return g.Connected == 0 }))
	equal(t, "after a normal close", resume().read().Op, 9)
	_, session = r.identified()
	r.AnswerResumes(ResumeInvalidSession)
	equal(t, "staged", resume().read().Op, 9)
	_, err := r.student.Command("/shaft bearings: 0")
	equal(t, "offline", errors.Is(err, ErrOffline), true)
}

func TestDelivery(t *testing.T) {
	r, older := online(t)
	newer, _ := r.identified()
	r.ask()
	r.SetDelivery(DeliverTwice)
	twice := r.ask()
	r.SetDelivery(DeliverToAll)
	r.ask()
	check(r.Dispatch("END", []byte("{}")))
	count := func(c client) (n int) {
		for c.read().Event != "END" {
			n++
		}
		return n
	}
	equal(t, "deliveries", fmt.Sprint(count(older), count(newer)), "1 4")
	r.respond(0, twice, deferPublicly)
	r.respond(40060, twice, deferPublicly)
	r.violations()
}
