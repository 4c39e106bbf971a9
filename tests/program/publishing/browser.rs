//! Drives a headless Chromium through its DevTools protocol, over a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::support::{Sandbox, skip};

/// How long to wait for the browser before the test fails.
const PATIENCE: Duration = Duration::from_secs(120);
const NAMES: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS: [&str; 8] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

/// A browser with one tab.
pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    last_id: u64,
    session: Option<Value>,
}

impl Browser {
    /// Starts the browser on PATH with a profile in `sandbox`. Without one, says that the test is skipped.
    pub fn start(sandbox: &Sandbox) -> Option<Self> {
        let Some(program) = on_path() else {
            skip("chromium");
            return None;
        };
        // Chromium will not start as root with its sandbox on.
        let is_root = sandbox.path("").metadata().unwrap().uid() == 0;
        let mut process = Command::new("sh")
            // It reads commands from descriptor 3 and answers on 4.
            .args(["-c", r#"exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"])
            .arg(program)
            .args(FLAGS)
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", sandbox.path("profile").display()))
            .envs(sandbox.environment())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (answers, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            let mut messages = answers.split(0).map_while(|bytes| serde_json::from_slice(&bytes.ok()?).ok());
            messages.try_for_each(|message| sender.send(message))
        });
        let mut browser = Self { process, messages, last_id: 0, session: None };
        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attached = browser.call("Target.attachToTarget", json!({ "targetId": tab["targetId"], "flatten": true }));
        browser.session = Some(attached["sessionId"].clone());
        browser.call("Runtime.enable", json!({}));
        Some(browser)
    }

    /// Sends a command and gives its result. An error in the page's script fails the test.
    #[track_caller]
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut command = json!({ "id": self.last_id, "method": method, "params": params });
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        self.process.stdin.as_ref().unwrap().write_all(format!("{command}\0").as_bytes()).unwrap();
        loop {
            let mut message = self.messages.recv_timeout(PATIENCE).expect("the browser answers");
            assert!(message["method"] != "Runtime.exceptionThrown" && message["error"].is_null(), "{message}");
            if message["id"] == self.last_id {
                return message["result"].take();
            }
        }
    }

    /// Loads a local page afresh, at `fragment`.
    pub fn open(&mut self, page: &Path, fragment: &str) {
        self.call("Page.navigate", json!({ "url": "about:blank" }));
        self.call("Page.navigate", json!({ "url": format!("file://{}{fragment}", page.display()) }));
        self.wait_until("location.protocol === 'file:' && document.readyState === 'complete'");
    }

    /// Gives the window a width in pixels, as on a phone or a desktop.
    pub fn resize(&mut self, width: u32, mobile: bool) {
        let metrics = json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": mobile });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    /// The value of a JavaScript expression.
    #[track_caller]
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let mut answer = self.call("Runtime.evaluate", json!({ "expression": expression, "returnByValue": true }));
        assert!(answer["exceptionDetails"].is_null(), "{expression}: {answer}");
        answer["result"]["value"].take()
    }

    /// The text of each visible element that `selector` matches, with single spaces.
    pub fn shown(&mut self, selector: &str) -> Vec<String> {
        let texts = format!("{}.map((one) => one.innerText.replace(/\\s+/g, ' ').trim())", visible(selector));
        serde_json::from_value(self.evaluate(&texts)).unwrap()
    }

    /// Waits until an element that `selector` matches is visible.
    #[track_caller]
    pub fn wait_for(&mut self, selector: &str) {
        self.wait_until(&format!("{}.length > 0", visible(selector)));
    }

    /// Clicks with the mouse on the first visible element that `selector` matches.
    #[track_caller]
    pub fn click(&mut self, selector: &str) {
        self.wait_for(selector);
        let element = format!("{}[0]", visible(selector));
        self.evaluate(&format!("{element}.scrollIntoView({{ block: 'center' }})"));
        let rectangle = self.evaluate(&format!("{element}.getBoundingClientRect().toJSON()"));
        let middle =
            |start: &str, size: &str| rectangle[start].as_f64().unwrap() + rectangle[size].as_f64().unwrap() / 2.0;
        let (x, y) = (middle("x", "width"), middle("y", "height"));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Replaces the text of the input that `selector` matches, a character at a time.
    pub fn type_into(&mut self, selector: &str, text: &str) {
        self.click(selector);
        self.evaluate("document.activeElement.select()");
        text.chars().for_each(|character| _ = self.call("Input.insertText", json!({ "text": character })));
    }

    #[track_caller]
    fn wait_until(&mut self, condition: &str) {
        let started = Instant::now();
        while self.evaluate(condition) != true {
            assert!(started.elapsed() < PATIENCE, "never true: {condition}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Drop for Browser {
    /// The browser ends when its pipe is closed, which waiting for it does.
    fn drop(&mut self) {
        self.process.wait().ok();
    }
}

fn visible(selector: &str) -> String {
    format!("[...document.querySelectorAll({})].filter((one) => one.checkVisibility())", json!(selector))
}

fn on_path() -> Option<PathBuf> {
    let folders = Vec::from_iter(std::env::split_paths(&std::env::var_os("PATH")?));
    NAMES.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name))).find(|path| path.is_file())
}
