package e2e

import (
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/ops/backup"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/released"
)

// keptScrew needs T = (F·dm/2)(l + πμdm)/(πdm − μl) = 5000 × 0.0185 × 19.949/115.52 = 15.97 N·m to raise.
const keptScrew = "/screw load: 5 kN d: 40 pitch: 6 mu: 0.12"

// remembered is what Discord holds of a class when its bot stops.
type remembered struct {
	At       time.Time
	People   map[string]localdiscord.Profile
	Messages []seen               // a version of a message for each kind of button, oldest first
	Named    map[string]seen      // those that a test looks for
	Forms    map[string]openForm  // left open
	Waiting  map[string]waitingOn // by the kind of job
	Answers  map[string][]float64 // the torque and diameter of each student's homework
}

type seen struct {
	By      string
	Message localdiscord.Message
}

type openForm struct {
	By   string
	Form localdiscord.Modal
}

type waitingOn struct {
	seen
	ID, Token string
}

type recorder struct {
	*studyRoom
	remembered
	people map[string]*localdiscord.User
}

// TestReleasedClassCanBeRecorded always runs, so that it still works when there is a release to record.
func TestReleasedClassCanBeRecorded(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	folder, err := redisdb.StartDurable(dir, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	closeFolder := sync.OnceValue(folder.Close)
	t.Cleanup(func() { _ = closeFolder() })
	r := &recorder{studyRoom: startStudyRoom(t, folder.URL(), localdiscord.Config{}), remembered: remembered{
		People: map[string]localdiscord.Profile{}, Named: map[string]seen{}, Forms: map[string]openForm{},
		Waiting: map[string]waitingOn{}, Answers: map[string][]float64{}}}
	r.people = map[string]*localdiscord.User{"ta": r.ta, "manager": r.newManager(), "student": r.student, "leaver": r.seat("leaver"),
		"tutor":  r.discord.User(localdiscord.Profile{Name: "tutor", Permissions: localdiscord.ManageMessages, ChannelID: "100000000000000004"}),
		"tutor2": r.discord.User(localdiscord.Profile{Name: "tutor2", Permissions: localdiscord.ManageMessages, ChannelID: "100000000000000005"})}
	r.setClass("decimal: comma tolerance: 2% time-zone: Asia/Kolkata convention: joint gerber")
	r.studyAlone()
	r.markASheet()
	r.holdRounds()
	r.setTwoAssignments()
	r.awaitIdle()
	r.stop()
	r.run(0)
	r.queueEveryJob()
	r.noteButtons()
	r.stop()

	r.At = time.Now()
	saved := filepath.Join(t.TempDir(), "backup")
	_, err = backup.Save(r.ctx, r.db, saved)
	r.check(err)
	r.check(closeFolder())
	r.copyFile("backup.jsonl", saved)
	files, err := os.ReadDir(dir)
	r.check(err)
	for _, file := range files {
		r.copyFile("data/"+file.Name(), filepath.Join(dir, file.Name()))
	}
	released.RecordJSON(t, "discord.json", r.remembered)
}

func (r *recorder) copyFile(name, from string) {
	data, err := os.ReadFile(from)
	r.check(err)
	released.Record(r.T, name, data)
}

func (r *recorder) name(name, by string, m localdiscord.Message) localdiscord.Message {
	r.Named[name] = seen{by, m}
	return m
}

func (r *recorder) leaveOpen(name, by string, m localdiscord.Message, button string) {
	form, err := r.sent(r.people[by].Click(m.ID, button)).Modal(r.ctx)
	r.check(err)
	r.Forms[name] = openForm{by, form}
}

func (r *recorder) studyAlone() {
	solved := r.name("solved", "student", r.ask(keptScrew))
	r.click(solved, "Show working")
	r.leaveOpen("check", "student", solved, "Check my answers")
	r.name("checked", "student", r.checked(keptScrew, "T_raise=12"))
	r.ask("/help command: shaft")
	r.click(r.ask("/practice topic: gears level: hard"), "Solution")
	practice := r.name("practice", "student", r.ask("/practice topic: bolts"))
	r.click(practice, "Hint")
	r.leaveOpen("practice", "student", practice, "Answer")
	r.practise(r.student, practice, "Answer", map[string]string{r.Forms["practice"].Form.Inputs()[0].CustomID: "123456"})
	r.reply(r.people["leaver"].Command("/practice topic: weld"))
}

func (r *recorder) markASheet() {
	report := r.name("sheet", "ta", r.outcome(r.grade(courseShaft, "gradebook: brightspace title: Quiz 1", csvFile(shaftSheet))))
	released.Record(r.T, "report.xlsx", r.file(report, "report.xlsx").Data)
	r.press(r.press(report, "Settle reviews"), "Accept")
}

// holdRounds leaves a session that has ended, and a round that is open with two answers of which one is right.
func (r *recorder) holdRounds() {
	tutor := r.people["tutor"]
	posted := func(text string) localdiscord.Message {
		m, err := tutor.WaitMessage(r.ctx, func(m localdiscord.Message) bool { return !m.Ephemeral() && strings.Contains(m.Content, text) })
		r.check(err)
		return m
	}
	r.reply(tutor.CommandWith("/study ask", map[string]string{"problem": studyBelt}))
	for name, length := range map[string]string{"eve": "4975", "fay": "4000"} {
		r.answer(r.discord.User(localdiscord.Profile{Name: name, ChannelID: tutor.ChannelID}), posted("Problem 1"), length)
	}
	r.reply(tutor.Command("/study close"))
	r.sent(tutor.Click(posted("split on problem 1").ID, "Reveal now (TA)"))
	r.reply(tutor.Click(posted("worked solution").ID, "Show working"))
	r.reply(tutor.Command("/study end"))
	r.name("ended", "tutor", posted("has ended"))

	r.askOwn(studyBelt, "timer: 1 h")
	r.answer(r.student, r.posted("Problem 1"), "4975")
	r.answer(r.seat("gus"), r.posted("Problem 1"), "4000")
	r.leaveOpen("round", "leaver", r.name("round", "ta", r.posted("Problem 1", "2 answers")), "Answer")
}

// setTwoAssignments leaves one closed, and one open in which Ada is right, Bo follows through and a TA has accepted Cy's "see paper".
func (r *recorder) setTwoAssignments() {
	r.setHomework(crossedBelt, "due: in 3 days title: Week 1 ask: L")
	r.announced("Week 1")
	r.atOnce(r.student.Command("/submit answers: L=4975 mm"))
	r.click(r.click(r.name("closed", "student", r.closeHomework("Week 1")), "My feedback"), "Worked solution")

	r.setHomework(variedShaft, "due: in 3 days title: Week 2 ask: T; d points: 4; 6")
	open := r.name("homework", "ta", r.announced("Week 2"))
	ada, bo, cy := r.enrol("ada", open), r.enrol("bo", open), r.enrol("cy", open)
	for _, p := range []pupil{ada, bo, cy} {
		r.people[p.Name], r.Answers[p.Name] = p.User, []float64{p.torque, p.diameter}
	}
	receipt := r.atOnce(ada.Command("/submit answers: T=1"))
	r.leaveOpen("number", "ada", receipt, "Link student number")
	r.submitAs(ada, "answers: T=%.1f; d=%.2f student-number: 0429", ada.torque, ada.diameter)
	r.submitAs(bo, "answers: T=%.1f; d=%.2f student-number: 0430", 8*bo.torque, 2*bo.diameter)
	r.submitAs(cy, "answers: T=%.1f; d=see paper student-number: 0431", cy.torque)
	r.leaveOpen("homework", "bo", open, "Submit answers")
	r.press(r.press(r.homeworkReport("grade assignment: Week 2"), "Settle reviews"), "Accept")
	r.atOnce(r.ta.Command("/assignment delete assignment: Week 1")) // never confirmed
}

func (r *recorder) queueEveryJob() {
	queue := func(kind, by string) func(*localdiscord.Interaction, error) {
		return func(i *localdiscord.Interaction, err error) {
			m, err := r.sent(i, err).Wait(r.ctx, func(localdiscord.Message) bool { return true })
			r.check(err)
			r.Waiting[kind] = waitingOn{seen{by, m}, i.ID, i.Token}
		}
	}
	p := r.people
	queue("solve", "student")(r.student.Command(keptScrew))
	queue("working", "student")(r.student.Click(r.Named["solved"].Message.ID, "Show working"))
	queue("quiz", "ta")(r.ta.Command("/assignment quiz topic: gears versions: 1"))
	queue("practice", "student")(r.student.Command("/practice topic: weld"))
	queue("grade", "ta")(r.grade(crossedBelt, "", csvFile(beltSheet)), nil)
	queue("deliver", "ta")(r.ta.Press(strings.Replace(r.Named["sheet"].Message.Controls()[0].CustomID, "reviews", "report", 1) + ":0"))
	queue("show-assigned", "ada")(p["ada"].Click(r.Named["homework"].Message.ID, "My problem"))
	queue("study-started", "tutor2")(p["tutor2"].Command("/study start topic: gears"))
	queue("study-report", "tutor")(p["tutor"].Click(r.Named["ended"].Message.ID, "Attendance and results (TA)"))
	queue("export", "manager")(p["manager"].Command("/class export"))
	r.atOnce(p["manager"].Command("/class delete-all")) // never confirmed
	queue("erase", "leaver")(p["leaver"].Click(r.atOnce(p["leaver"].Command("/class forget-me")).ID, "Delete for good"))
	for kind := range jobs.Versions() {
		id := kind + ":" + r.Waiting[kind].ID
		for tick := time.Tick(5 * time.Millisecond); ; <-tick { // a job is released just after its acknowledgement
			pending := slices.Concat(r.db.LRange(r.ctx, "asynq:{interactive}:pending", 0, -1).Val(), r.db.LRange(r.ctx, "asynq:{bulk}:pending", 0, -1).Val())
			if slices.Contains(pending, id) {
				break
			}
			if r.ctx.Err() != nil {
				r.Fatalf("no %s job is queued", kind)
			}
		}
	}
}

func actionOf(control localdiscord.Component) string { return strings.Split(control.CustomID, ":")[1] }

func (r *recorder) noteButtons() {
	var all []seen
	for name, user := range r.people {
		r.People[name] = user.Profile
		for _, m := range user.Messages() {
			for _, version := range append(m.History, m) {
				if name != "leaver" && (m.Ephemeral() || name == "ta" || name == "tutor") {
					all = append(all, seen{name, version})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b seen) int { return strings.Compare(a.Message.ID, b.Message.ID) })
	noted := map[string]bool{}
	for _, s := range all {
		before := len(noted)
		for _, control := range s.Message.Controls() {
			if !control.Disabled {
				noted[actionOf(control)] = true
			}
		}
		if len(noted) > before {
			r.Messages = append(r.Messages, s)
		}
	}
}
