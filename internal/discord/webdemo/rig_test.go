package webdemo_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/testing/proctest"
)

// patience is far above any wait on an idle machine.
const patience = time.Minute

// startDemo runs the whole demo until the test ends, and returns its address.
func startDemo(t *testing.T) string {
	t.Helper()
	ctx, stop := context.WithCancel(context.WithoutCancel(t.Context())) // it must outlive the browser
	ready, done := make(chan string), make(chan error, 1)
	go func() { done <- app.WebDemo(ctx, 0, nil, func(url string) { ready <- url }) }()
	select {
	case err := <-done:
		stop()
		t.Fatal(err)
		return ""
	case url := <-ready:
		t.Cleanup(func() {
			stop()
			if err := <-done; err != nil {
				t.Errorf("the demo stopped with: %v", err)
			}
		})
		return url
	}
}

// tab is the page in a browser. Its methods stop the test if they fail.
type tab struct {
	t   *testing.T
	ctx context.Context
}

// openPage fails the test if the page ever logs anything, or asks any other server for anything.
func openPage(t *testing.T, url string) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(proctest.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, release := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(release)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)

	var mu sync.Mutex
	var faults []string
	requests := 0
	err := chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if requests++; !strings.HasPrefix(e.Request.URL, url+"/") {
				faults = append(faults, "a request for "+e.Request.URL)
			}
		case *log.EventEntryAdded, *runtime.EventExceptionThrown, *runtime.EventConsoleAPICalled:
			text, _ := json.Marshal(e)
			faults = append(faults, string(text))
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		if len(faults) > 0 || requests == 0 {
			t.Errorf("in %d requests:\n%s", requests, strings.Join(slices.Compact(faults), "\n"))
		}
	})
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(1200, 800), chromedp.Navigate(url))
	p.see(`//*[@id="starters"]/button`)
	return p
}

func run[T any](p tab, what string, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		ctx, cancel := context.WithTimeout(p.ctx, patience)
		defer cancel()
		text, _ := chromedp.Run(ctx, chromedp.Evaluate[string](`document.querySelector("main").innerText`))
		p.t.Fatalf("%s: %v\nThe page says:\n%s", what, err, text)
	}
	return result
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	run(p, "act", chromedp.Steps(steps...))
}

// until waits for a JavaScript expression to be true.
func (p tab) until(expression string) {
	p.t.Helper()
	run(p, "wait for "+expression, chromedp.Poll[chromedp.Void](expression,
		chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(0)))
}

// last is JavaScript for the last element that an XPath finds.
func last(xpath string) string {
	return fmt.Sprintf(`document.evaluate(%q, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue`, "("+xpath+")[last()]")
}

func (p tab) see(xpath string) {
	p.t.Helper()
	p.until(last(xpath) + `?.checkVisibility()`)
}

func (p tab) lacks(xpath string) {
	p.t.Helper()
	p.until(`!` + last(xpath))
}

// click finds and clicks in one step, since the bot may redraw a message at any moment.
func (p tab) click(xpath string) {
	p.t.Helper()
	p.until(`(e => e?.checkVisibility() && !e.disabled && (e.click(), true))(` + last(xpath) + `)`)
}

// reply is an XPath for the messages that have all these texts.
func reply(texts ...string) string {
	xpath := "//article"
	for _, text := range texts {
		xpath += `[contains(., "` + text + `")]`
	}
	return xpath
}

func button(label string) string { return `//button[starts-with(., "` + label + `")]` }

func (p tab) become(name string) {
	p.t.Helper()
	p.click(`//header` + button(name))
}

func (p tab) keys(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// enter presses Enter in the command box. chromedp.KeyEvent would type a line break even after preventDefault.
func (p tab) enter() {
	p.t.Helper()
	if _, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeRawKeyDown, Key: "Enter"}); err != nil {
		p.t.Fatal(err)
	}
}

// paste replaces the command box's text.
func (p tab) paste(text string) {
	p.t.Helper()
	p.until(fmt.Sprintf(`(command.focus(), command.select(), document.execCommand("insertText", false, %q))`, text))
}

func (p tab) boxHolds(text string) {
	p.t.Helper()
	p.until(fmt.Sprintf(`command.value === %q`, text))
}

// download clicks a link, and returns the path of the file that the browser saves.
func (p tab) download(xpath string) string {
	p.t.Helper()
	dir := p.t.TempDir()
	_, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllowAndName, DownloadPath: dir, EventsEnabled: new(true)})
	if err != nil {
		p.t.Fatal(err)
	}
	p.see(xpath)
	saved := run(p, "download", chromedp.WaitEvent(browser.DownloadProgress,
		func(e browser.EventDownloadProgress) bool { return e.State == browser.DownloadProgressStateCompleted },
		chromedp.Evaluate[chromedp.Void](last(xpath)+`.click()`)))
	return filepath.Join(dir, saved.GUID)
}

// picturesLoad waits until every picture shows, within Discord's preview size and with alt text.
func (p tab) picturesLoad() {
	p.t.Helper()
	p.until(`(all => all.length && all.every(i => i.naturalWidth > 400 && i.width > 100 && i.width <= 400 && i.height <= 300 && i.alt.length > 20))
		([...document.querySelectorAll(".picture img")])`)
}

// screenshot saves the window if MECHBOT_SCREENSHOTS names a folder.
func (p tab) screenshot(name string) {
	p.t.Helper()
	if dir := os.Getenv("MECHBOT_SCREENSHOTS"); dir != "" {
		if err := os.WriteFile(filepath.Join(dir, name+".png"), run(p, "screenshot", chromedp.CaptureScreenshot()), 0o644); err != nil {
			p.t.Fatal(err)
		}
	}
}
