package bot

import (
	"errors"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/solvers"
)

// solverAccess is how much of the solvers this user may have.
func (r request) solverAccess() store.Access { return r.access(r.class.Solvers) }

// checkAccess is how much of /check this user may have.
func (r request) checkAccess() store.Access { return r.access(r.class.Check) }

func (r request) access(forStudents store.Access) store.Access {
	if forStudents == "" || isTA(r) {
		return store.On
	}
	return forStudents
}

// heldBack reports whether an embargo keeps a solver from this user.
func (r request) heldBack(solver *solvers.Solver) bool { return r.embargoed(solver) && !isTA(r) }

// gate says why a user may not use a tool on a problem. It must come before the problem is
// solved, since even a refusal can quote a computed value. The problem's own text names
// its topic: the command that brought it may be another solver's.
func (b *bot) gate(r request, text string, access store.Access, off discord.Message) (why outcome, closed bool) {
	name, _ := parsing.SplitCommand(text)
	if solver := b.catalog.Find(name); solver != nil && r.heldBack(solver) {
		return r.notify(messages.Embargoed(solver.Name)), true
	}
	return r.notify(off), access == store.Off
}

func (b *bot) gateSolver(r request, text string) (why outcome, closed bool) {
	return b.gate(r, text, r.solverAccess(), messages.SolversOff())
}

func (b *bot) gateCheck(r request, text string) (why outcome, closed bool) {
	return b.gate(r, text, r.checkAccess(), messages.CheckOff())
}

// refuseUnsolvable is refuse for an error from solving. Its reasons can give results away
// ("the other inputs make this 480 rpm"), so only those who may use the solvers get them.
func (r request) refuseUnsolvable(err error, command string) (outcome, error) {
	if fault, ok := errors.AsType[*parsing.Error](err); ok && r.solverAccess() != store.On {
		err = messages.WithoutValues(fault)
	}
	return refuse(err, command)
}
