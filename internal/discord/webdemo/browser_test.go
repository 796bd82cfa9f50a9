package webdemo_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"
)

const (
	crossedBelt = "/belt d1: 450 d2: 200 center: 1.95 m crossed: true" // 4.975 m long
	private     = "Only you can see this"
)

// The parts share one browser and one channel, since starting a browser takes longer than any of them.
func TestPageInChromium(t *testing.T) {
	t.Parallel()
	p := openPage(t, startDemo(t))
	p.screenshot("welcome")
	for _, part := range []struct {
		name string
		play func(tab)
	}{
		{"solve a shaft and page its working", solveShaft},
		{"type a command by keyboard", typeCommand},
		{"grade an upload and download the report", gradeUpload},
		{"pick a column from a menu", pickColumn},
		{"keep markup as text", keepMarkupAsText},
		{"play a round on a phone", playRound},
		{"set and hand in homework", setHomework},
	} {
		if !t.Run(part.name, func(t *testing.T) { part.play(tab{t, p.ctx}) }) {
			return
		}
	}
}

func (p tab) sendExample(title string) {
	p.t.Helper()
	p.until(last(`//details[not(@open)][.`+button(title)+`]/summary`) + `?.click() ?? true`)
	p.click(`//nav` + button(title))
}

func solveShaft(p tab) {
	p.click(`//*[@id="starters"]` + button("Size a shaft"))
	p.see(reply("Student 1 used /shaft") + `//strong[contains(., "20 mm shaft")]`)
	p.picturesLoad()
	p.do(chromedp.EmulateViewport(1000, 1080))
	p.screenshot("shaft")
	p.do(chromedp.EmulateViewport(1200, 800))
	p.click(`//button[@class="picture"]`)
	p.until(`document.querySelector("dialog[open] img")?.width > 400`)
	p.screenshot("enlarged")
	p.keys(kb.Escape)
	p.lacks("//dialog")

	p.click(button("Show working"))
	p.see(reply("Working for /shaft", "1 of", private) + "//img")
	p.click(reply("Working for /shaft") + button("Next"))
	p.see(reply("Working for /shaft", "2 of"))
	p.screenshot("working")
	p.click(reply("Working for /shaft") + button("Text"))
	p.see(reply("Working for /shaft", "1 of", private) + "//blockquote")

	p.see(`//header//button[@class="unread"][.="Student 2"]`)
	p.become("Student 2")
	p.lacks(`//header//button[@class="unread"][.="Student 2"]`)
	p.see(reply("20 mm shaft"))
	p.lacks(reply("Working for /shaft"))
	p.sendExample("Find my mistake")
	p.see(reply("Student 2 used /check", "plane", private))
	p.screenshot("check")
}

func typeCommand(p tab) {
	suggestion := func(label string) string { return `//li[@role="option"][b[contains(., "` + label + `")]]` }
	p.paste("/prac")
	p.see(suggestion("/practice"))
	p.enter()
	p.see(suggestion("level"))
	p.screenshot("options")
	p.keys("lev" + kb.Tab)
	p.see(suggestion("easy"))
	p.keys(kb.ArrowDown)
	p.enter()
	p.boxHolds("/practice level: easy ")

	p.paste("/belt d1: 450 d2: 200 center: 1.95 m")
	p.see(suggestion("1.95 m")) // from the bot
	p.screenshot("autocomplete")
	p.keys(kb.Tab)
	p.boxHolds("/belt d1: 450 d2: 200 center: 1.95 m ")

	p.paste("/practice level: impossible")
	p.enter()
	p.see(`//*[@role="alert"][contains(., "not one of the choices")]`)
	p.boxHolds("/practice level: impossible")

	p.paste(crossedBelt)
	p.enter()
	p.see(reply("Student 2 used /belt", "Show working"))
	p.boxHolds("")
	p.keys(kb.ArrowUp)
	p.boxHolds(crossedBelt)
}

func gradeUpload(p tab) {
	sheet := filepath.Join(p.t.TempDir(), "week 3.csv")
	if err := os.WriteFile(sheet, []byte("Student number,L (m)\n7001,4.97\n7002,3\n"), 0o644); err != nil {
		p.t.Fatal(err)
	}
	p.become("TA")
	p.paste("/grade problem: " + crossedBelt)
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#chooser"), []string{sheet}))
	p.see(button("week 3.csv"))
	p.click(button("Send"))
	book, err := excelize.OpenFile(p.download(reply("TA used /grade", private) + `//a[@download="report.xlsx"]`))
	if err != nil {
		p.t.Fatal(err)
	}
	defer func() { _ = book.Close() }()
	var cells []string
	for _, name := range book.GetSheetList() {
		found, _ := book.SearchSheet(name, "7002")
		cells = append(cells, found...)
	}
	if len(cells) == 0 {
		p.t.Error("the report does not name student 7002")
	}
	p.sendExample("Mark a class")
	p.see(reply("made-up-class.csv", "12 students", "Settle reviews"))
	p.picturesLoad()
	p.screenshot("grade")
}

func pickColumn(p tab) {
	sheet := filepath.Join(p.t.TempDir(), "week 4.csv")
	if err := os.WriteFile(sheet, []byte("Student number,Q1\n7001,4970\n7002,3000\n"), 0o644); err != nil {
		p.t.Fatal(err)
	}
	p.paste("/grade problem: " + crossedBelt)
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#chooser"), []string{sheet}))
	p.see(button("week 4.csv"))
	p.click(button("Send"))
	p.see(reply("The columns", "4970 | 3000", private) + "//select")
	p.until(`(s => s && (s.value = "L", s.dispatchEvent(new Event("change"))))(` + last("//select") + `)`)
	p.see(reply("The columns") + `//strong[.="L (Belt length)"]`)
	p.screenshot("columns")
	p.click(button("Mark with these"))
	p.see(reply("TA pressed Mark with these", "mean 0.5 of 1"))
}

func keepMarkupAsText(p tab) {
	const markup = "<img src=x onerror=alert(1)> **b** <t:0:R> <script>"
	p.paste("/assignment create due: in 3 days topic: gears title: " + markup)
	p.click(button("Send"))
	p.see(reply("My problem") + `//*[@class="prose"][contains(., "` + markup + `")]`)
	p.see(`//*[@class="cause"][contains(., "` + markup + `")]`)
	p.lacks(`//main//script | //img[@src="x"] | //strong[.="b"] | //time[starts-with(@datetime, "1970")]`)
	p.see(reply("My problem") + `//time[.="in 3 days"]`)
}

func (p tab) fillForm(text string) {
	p.t.Helper()
	p.until(`document.activeElement.matches("dialog input")`)
	p.keys(text)
	p.screenshot("form")
	p.click("//dialog" + button("Submit"))
	p.lacks("//dialog")
}

func playRound(p tab) {
	p.do(chromedp.EmulateViewport(375, 720))
	p.click(button("Examples"))
	p.screenshot("phone-examples")
	p.sendExample("Ask the class")
	for name, answer := range map[string]string{"Student 1": "3.13 m", "Student 2": "3.04 m"} {
		p.become(name)
		p.click(reply("Problem 1") + button("Answer"))
		p.fillForm(answer)
		p.see(reply(name+" pressed Answer", strings.TrimSuffix(answer, " m"), private))
	}
	p.become("TA")
	p.click(button("Close (TA)"))
	p.click(button("Reveal now"))
	p.see(reply("how the class did", "1 of 2"))
	p.see(reply("worked solution") + "//select")
	p.picturesLoad()
	p.screenshot("phone")
	p.until(`document.documentElement.scrollWidth <= 375 && channel.scrollWidth <= channel.clientWidth`)

	p.until(`(s => s && (s.value = "shaft", s.dispatchEvent(new Event("change"))))(` + last("//select") + `)`)
	p.see(reply("Problem 2", "Shaft"))
	p.do(chromedp.EmulateViewport(1200, 800))
	p.sendExample("End it")
	p.see(reply("The session has ended"))
}

// setHomework goes on with the assignment that keepMarkupAsText set.
func setHomework(p tab) {
	p.sendExample("Hand it in")
	p.click(reply("Student 1 used /submit") + button("Submit answers"))
	p.fillForm("1")
	p.see(reply("Submitted", private))
	p.sendExample("Close it now")
	p.see(reply("TA used /assignment due"))
	p.sendExample("Get the marks")
	p.see(reply("TA used /assignment report") + `//a[@download="report.xlsx"]`)
	p.screenshot("homework")
}
