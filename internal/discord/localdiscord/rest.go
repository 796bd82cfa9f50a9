package localdiscord

import (
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"time"
)

// Route names a kind of request, in faults, counts and violations.
type Route string

// The routes.
const (
	RouteGateway        Route = "gateway" // its address, and violations on the socket
	RouteIdentity       Route = "get identity"
	RouteRegister       Route = "put commands"
	RouteCommands       Route = "get commands"
	RouteCallback       Route = "callback"
	RouteFollowUp       Route = "follow-up"
	RouteGetReply       Route = "get reply" // @original or a follow-up, as are the next two
	RouteEditReply      Route = "edit reply"
	RouteDeleteReply    Route = "delete reply"
	RouteCreateMessage  Route = "create message"
	RouteGetMessage     Route = "get message"
	RouteEditMessage    Route = "edit message"
	RouteDeleteMessage  Route = "delete message"
	RouteOpenDM         Route = "open DM"
	RouteGuild          Route = "get guild" // or the bot's guilds, or a guild's channels or threads
	RouteMember         Route = "get member"
	RouteChannel        Route = "get channel"
	RouteDownload       Route = "download"
	RouteNotImplemented Route = "not implemented"
)

// call is a request whose body has been read.
type call struct {
	*http.Request
	route   Route
	payload []byte
	uploads []File // ID is the n of files[n]
	dropped bool   // the response will not reach the bot
}

// handler runs under the server's lock. Its result is sent as JSON; nil is a 204.
type handler func(*call) (any, *refusal)

func (s *Server) routes() http.Handler {
	const (
		app     = "/applications/{app}"
		webhook = "/webhooks/{app}/{token}"
		reply   = webhook + "/messages/{message}"
		message = "/channels/{channel}/messages/{message}"
	)
	fixed := func(v any) handler { return func(*call) (any, *refusal) { return v, nil } }
	address := fixed(object{"url": s.gatewayURL(), "shards": 1})
	application := fixed(object{"id": ApplicationID, "name": botAccount().Username, "bot_public": !s.config.PrivateBot})
	mux := http.NewServeMux()
	for _, r := range []struct {
		method, path string
		route        Route
		handle       handler
	}{
		{"GET", "/gateway", RouteGateway, address},
		{"GET", "/gateway/bot", RouteGateway, s.botOnly(address)},
		{"GET", "/users/@me", RouteIdentity, s.botOnly(fixed(botAccount()))},
		{"GET", "/applications/@me", RouteIdentity, s.botOnly(application)},
		{"GET", "/oauth2/applications/@me", RouteIdentity, s.botOnly(application)},
		{"PUT", app + "/commands", RouteRegister, s.botOnly(s.putCommands)},
		{"PUT", app + "/guilds/{guild}/commands", RouteRegister, s.botOnly(s.putCommands)},
		{"GET", app + "/commands", RouteCommands, s.botOnly(s.getCommands)},
		{"GET", app + "/guilds/{guild}/commands", RouteCommands, s.botOnly(s.getCommands)},
		{"POST", "/interactions/{id}/{token}/callback", RouteCallback, s.callback},
		{"POST", webhook, RouteFollowUp, s.followUp},
		{"GET", reply, RouteGetReply, s.onReply(s.getPost)},
		{"PATCH", reply, RouteEditReply, s.onReply(s.editPost)},
		{"DELETE", reply, RouteDeleteReply, s.onReply(s.deletePost)},
		{"POST", "/channels/{channel}/messages", RouteCreateMessage, s.botOnly(s.createMessage)},
		{"GET", message, RouteGetMessage, s.onMessage(s.getPost)},
		{"PATCH", message, RouteEditMessage, s.onMessage(s.editPost)},
		{"DELETE", message, RouteDeleteMessage, s.onMessage(s.deletePost)},
		{"GET", "/users/@me/guilds", RouteGuild, s.botOnly(s.listGuilds)},
		{"GET", "/guilds/{guild}", RouteGuild, s.inGuild(s.getGuild)},
		{"GET", "/guilds/{guild}/channels", RouteGuild, s.inGuild(s.listChannels)},
		{"GET", "/guilds/{guild}/threads/active", RouteGuild, s.inGuild(s.listThreads)},
		{"GET", "/guilds/{guild}/members/{user}", RouteMember, s.inGuild(s.getMember)},
		{"GET", "/channels/{channel}", RouteChannel, s.botOnly(s.getChannel)},
		{"POST", "/users/@me/channels", RouteOpenDM, s.botOnly(s.openDM)},
	} {
		mux.Handle(r.method+" /api/v9"+r.path, s.serve(r.route, r.handle))
	}
	mux.Handle("GET /attachments/{file}/{name}", s.serve(RouteDownload, s.download))
	mux.HandleFunc("GET "+gatewayPath, s.serveGateway)
	mux.HandleFunc("GET "+resumePath, s.serveGateway)
	mux.Handle("/", s.serve(RouteNotImplemented, func(c *call) (any, *refusal) {
		r := refuse(http.StatusNotFound, 0, "404: Not Found")
		r.blameless = !strings.HasPrefix(c.URL.Path, "/api/")
		return nil, r
	}))
	return mux
}

func (s *Server) botOnly(next handler) handler {
	return func(c *call) (any, *refusal) {
		if c.Header.Get("Authorization") != "Bot "+s.config.Token || s.gateway.tokenReset {
			return nil, refuse(http.StatusUnauthorized, 0, "401: Unauthorized")
		}
		return next(c)
	}
}

func (s *Server) serve(route Route, handle handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		c := &call{Request: r, route: route}
		refused := c.read(w, s.config.MaxFileSize)
		entry, fault, latency := s.admit(c)
		if latency > 0 {
			select {
			case <-time.After(latency):
			case <-s.closed:
				return
			}
		}
		c.dropped = fault != nil && fault.DropResponse
		var result any
		s.mu.Lock()
		if fault != nil && !c.dropped {
			entry.Status, entry.Code = fault.Status, fault.Code
			s.log(entry)
			s.mu.Unlock()
			fault.write(w)
			return
		}
		if refused == nil {
			result, refused = handle(c)
		}
		switch {
		case refused != nil:
			entry.Status, entry.Code, result = refused.status, refused.Code, refused
			if !refused.blameless {
				s.violate(route, refused.Code, refused.Message+refused.detail)
			}
		case result == nil:
			entry.Status = http.StatusNoContent
		default:
			entry.Status = http.StatusOK
		}
		s.log(entry)
		s.mu.Unlock()
		if c.dropped {
			panic(http.ErrAbortHandler) // net/http's way to cut a connection
		}
		respond(w, entry.Status, result)
	}
}

func respond(w http.ResponseWriter, status int, result any) {
	switch result := result.(type) {
	case nil:
		w.WriteHeader(status)
	case File:
		result.write(w)
	default:
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_ = json.NewEncoder(w).Encode(result)
	}
}

func decode[T any](c *call) (T, *refusal) {
	var body T
	err := json.Unmarshal(c.payload, &body)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return body, invalid(wrong.Field, "Must not be a JSON "+wrong.Value+".")
	}
	if err != nil {
		return body, refuse(http.StatusBadRequest, 50109, "The request body contains invalid JSON.")
	}
	return body, nil
}
