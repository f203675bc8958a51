//! The prompt on a real pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::common::{DGOI, Sandbox};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    _master: Box<dyn MasterPty + Send>,
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
    }
}

impl Terminal {
    fn start(sandbox: &Sandbox, variables: &[(&str, &str)]) -> Self {
        let pty = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(DGOI);
        command.env_clear();
        command.cwd(sandbox.path(""));
        command.env("HOME", sandbox.home());
        [("TERM", "xterm")].iter().chain(variables).for_each(|(name, value)| command.env(name, value));
        let (child, mut reader, (sender, output)) =
            (pty.slave.spawn_command(command).unwrap(), pty.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        let mut terminal = Self {
            child,
            keys: pty.master.take_writer().unwrap(),
            output,
            parser: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            _master: pty.master,
        };
        terminal.press("", "need>");
        terminal
    }

    #[track_caller]
    fn wait_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) {
        while !holds(self.parser.screen()) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.parser.process(&bytes),
                Err(_) => panic!("the screen stays at:\n{}", self.parser.screen().contents()),
            }
        }
    }

    /// Types `keys`, and waits for the screen to end with `ending`.
    #[track_caller]
    fn press(&mut self, keys: &str, ending: &str) {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self.wait_until(|screen| screen.contents().trim_end().ends_with(ending));
    }

    fn leave(mut self) {
        self.keys.write_all(b"\x04").unwrap();
        assert!(self.child.wait().unwrap().success());
    }
}

#[test]
fn editing_and_continuing_lines() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &[]);
    terminal.press(&format!("f b{LEFT}a \r"), "f a b\nneed>");
    terminal.press(&format!("{UP}\x7fc\r"), "f a c\nneed>");
    terminal.press("g (a\r", "...");
    terminal.press("b)\r", "g (a b)\nneed>");
    terminal.press("(abandoned\r", "...");
    terminal.press("\x03", "\nneed>");
    terminal.press("\x1b[200~h =\r  λx. x\r    x\rh d\x1b[201~\r", "d d\nneed>");
    terminal.leave();
}

#[test]
fn completion_of_names_commands_and_paths() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(sandbox.write("my terms/first sheet.lam", "loaded"), &[]);
    terminal.press("(isz\t", "(iszero");
    terminal.press("\x15:stra\t", ":strategy");
    terminal.press(" rt\t", ":strategy rtl");
    terminal.press("\x15:lo\t my\tf\t", ":load my terms/first sheet.lam");
    terminal.press("\r", "0 new definitions.\nneed>");
    terminal.leave();
}

#[test]
fn highlighting_marks_names_and_the_matching_bracket() {
    let sandbox = Sandbox::new();
    let is_coloured = |screen: &vt100::Screen| screen.cell(2, 7).unwrap().fgcolor() != vt100::Color::Default;
    let mut terminal = Terminal::start(&sandbox, &[]);
    terminal.press("(succ (a))", "(succ (a))");
    terminal.wait_until(|screen| {
        is_coloured(screen) && screen.cell(2, 6).unwrap().inverse() && !screen.cell(2, 12).unwrap().inverse()
    });
    let mut terminal = Terminal::start(&sandbox, &[("NO_COLOR", "1")]);
    terminal.press("(succ (a))", "(succ (a))");
    assert!(!is_coloured(terminal.parser.screen()));
}

#[test]
fn ctrl_c_stops_a_run_and_keeps_the_session() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &[]);
    terminal.press("kept = a\r", "afterwards.\nneed>");
    terminal.press(":set limit 0\r", "now 0.\nneed>");
    terminal.press("omega\r", "Ctrl-C stops");
    terminal.press("\x03", "go on from here\nneed>");
    assert!(terminal.parser.screen().contents().contains("interrupted after"));
    terminal.press(":step\r", "need step>");
    terminal.press("kept\r", "kept\na\nneed step>");
    terminal.press("\x03", "\nneed>");
    terminal.leave();
}

#[test]
fn ctrl_c_stops_work_that_is_no_run() {
    let sandbox = Sandbox::new();
    sandbox.write("long.lam", "kept = b\nready\n:show 10000000\n:expand > never.txt\n");
    let mut terminal = Terminal::start(&sandbox, &[]);
    terminal.press("kept = a\r", "afterwards.\nneed>");
    terminal.press(":load long.lam\r", "ready\n10000000");
    terminal.press("\x03", "\nneed>");
    assert!(terminal.parser.screen().contents().contains("error: interrupted"));
    assert!(!sandbox.path("never.txt").exists());
    terminal.press("kept\r", "kept\na\nneed>");
    terminal.leave();
}

#[test]
fn a_long_answer_is_cut() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &[]);
    terminal.press("5000 f a\r", "saves it)\nneed>");
    assert!(terminal.parser.screen().contents().contains("need> 5000 f a"));
    terminal.press(":show > all.lam\r", "Wrote all.lam.\nneed>");
    assert_eq!(sandbox.read("all.lam").matches("f ").count(), 5_000);
}

#[test]
fn two_prompts_at_once_keep_both_their_histories() {
    let sandbox = Sandbox::new();
    let (mut first, mut second) = (Terminal::start(&sandbox, &[]), Terminal::start(&sandbox, &[]));
    first.press("one\r", "one\nneed>");
    second.press("two\r", "two\nneed>");
    first.press("three\r", "three\nneed>");
    first.leave();
    second.leave();
    let mut later = Terminal::start(&sandbox, &[]);
    ["three", "two", "one"].into_iter().for_each(|entry| later.press(UP, entry));
}

#[test]
fn an_unwritable_history_is_no_obstacle() {
    let sandbox = Sandbox::new();
    let not_a_folder = sandbox.write("file", "").path("file");
    let mut terminal = Terminal::start(&sandbox, &[("HOME", not_a_folder.to_str().unwrap())]);
    terminal.press("f a\r", "need> f a\nf a\nneed>");
    terminal.press(UP, "\nneed> f a");
}

#[test]
fn the_prompt_asks_before_replacing_a_file() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(sandbox.write("notes.lam", "precious"), &[]);
    terminal.press(":save notes.lam\r", "[y/N]");
    terminal.press("\r", "as it is\nneed>");
    assert_eq!(sandbox.read("notes.lam"), "precious");
    terminal.press(":save notes.lam\r", "[y/N]");
    terminal.press("y\r", "definitions.\nneed>");
    assert!(sandbox.read("notes.lam").contains("Written by dgoi"));
    let mut terminal = Terminal::start(sandbox.write("old.lam", "-- Written by dgoi.\nx = a"), &[]);
    terminal.press(":save old.lam\r", "[y/N]");
    assert!(terminal.parser.screen().contents().contains("lacks (x)"));
}

#[cfg(target_os = "linux")]
#[test]
fn only_the_user_can_open_a_browser() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::new();
    sandbox
        .write("bin/xdg-open", "#!/bin/sh\necho \"$1\" >> \"$HOME/work/opened\"\n")
        .write("handed-in.lam", ":visualize I");
    std::fs::set_permissions(sandbox.path("bin/xdg-open"), PermissionsExt::from_mode(0o755)).unwrap();
    let (bin, home) = (sandbox.path("bin"), sandbox.home().to_str().unwrap());
    let mut terminal = Terminal::start(&sandbox, &[("PATH", bin.to_str().unwrap()), ("TMPDIR", home)]);
    terminal.press(":load handed-in.lam\r", "definitions.\nneed>");
    terminal.press(":visualise K\r", "browser.\nneed>");
    let opened = || std::fs::read_to_string(sandbox.path("opened")).ok().filter(|text| text.ends_with('\n'));
    let wait = |_| {
        std::thread::sleep(PATIENCE / 6_000);
        opened()
    };
    let page = (0..6_000).find_map(wait).expect("the browser is opened");
    assert!(page.lines().count() == 1 && std::fs::read_to_string(page.trim()).unwrap().contains("<h1>K</h1>"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_stray_byte_in_the_history_loses_nothing_else() {
    let sandbox = Sandbox::new();
    let data = sandbox.write("data/dgoi/history", b"#V2\nfirst\nsec\xffond\n").path("data");
    let variables = [("XDG_DATA_HOME", data.to_str().unwrap())];
    Terminal::start(&sandbox, &variables).press("third\r", "third\nthird\nneed>");
    let mut later = Terminal::start(&sandbox, &variables);
    ["third", "second", "first"].into_iter().for_each(|entry| later.press(UP, entry));
}

#[test]
fn ctrl_c_on_a_dumb_terminal_spares_the_next_statement() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &[("TERM", "dumb")]);
    terminal.press("abandoned\x03", "^C");
    // The signal is handled on a thread of its own.
    std::thread::sleep(PATIENCE / 200);
    terminal.press("f a\r", "f a\nf a\nneed>");
}
