//! The visualiser: one HTML file with every frame in it. The page's script only displays the frames.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde::Serialize;

use super::forest::{Forest, Identity};
use super::identity::Identities;
use super::layers::lay_out;
use super::markup::escape_markup;
use super::scene::{Key, Rect, Scene, VertexPart};
use crate::analysis::Context;
use crate::base::cost::Label;
use crate::base::limits::MAX_FRAME_NODES;
use crate::base::phrases::grouped;
use crate::base::signature::SIGNATURE;
use crate::base::text::{Charset, Emphasis};
use crate::machines::dgoim::{Application, Direction, Snapshot, TokenState, Transition};
use crate::machines::passing::{Going, PassingState};
use crate::machines::{MachineState, Move};
use crate::print::{State, fit};
use crate::render::{answer, passing, wording};
use crate::run::{Contender, Cut, Evaluation, Frame, Recording, Recordings, labels};
use crate::settings::Strategy;
use crate::term::Term;

/// The bytes that one strategy's frames may add to the file. The recordings together keep the file under 10 MB.
const RECORDING_BYTES: usize = 1_800_000;
const TERM_COLUMNS: usize = 160;
const STACK_DEPTH: usize = 12;
const TOKEN_COLUMNS: usize = 60;

#[derive(Serialize)]
struct Data {
    /// The recording and the frame that the page opens at.
    first: (&'static str, usize),
    recordings: Vec<RecordingData>,
}

#[derive(Serialize)]
struct RecordingData {
    strategy: &'static str,
    title: &'static str,
    /// The labels of the transitions that each frame counts.
    labels: Vec<&'static str>,
    /// The names of the parts of the token's state.
    headings: [&'static str; 4],
    /// The frame from which the run goes on beyond the value.
    value: Option<usize>,
    /// What to say if the run goes on beyond the last frame.
    cut: Option<String>,
    /// What to say at the last frame of a run that ends there.
    ending: Option<String>,
    /// For each transition's name, its label and what it does.
    transitions: std::collections::BTreeMap<&'static str, (&'static str, &'static str)>,
    scenes: Vec<SceneData>,
    frames: Vec<FrameData>,
}

/// Nodes, boxes and links are identified by numbers that last from scene to scene.
type Id = usize;

#[derive(Serialize)]
struct SceneData {
    bounds: [i32; 4],
    /// Each node's id, kind, symbol and name, and then its centre, size and corner radius.
    nodes: Vec<(Id, &'static str, &'static str, String, [i32; 5])>,
    boxes: Vec<(Id, [i32; 4])>,
    links: Vec<(Id, Vec<i32>)>,
}

#[derive(Serialize)]
struct FrameData {
    scene: usize,
    made: Option<&'static str>,
    /// The token's x, y and angle.
    token: [i32; 3],
    /// The parts of the token's state.
    state: [String; 4],
    /// The term's text before the focus, in it, and after it.
    term: [String; 3],
    counts: Vec<u64>,
    /// The nodes and boxes that the next rewrite removes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    going: Vec<Id>,
    /// Each copy that the last rewrite made, with its original.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    copied: Vec<(Id, Id)>,
}

fn whole(value: f32) -> i32 {
    value.round() as i32
}

fn rect(rect: Rect) -> [i32; 4] {
    [rect.left, rect.top, rect.width(), rect.height()].map(whole)
}

fn keys(scene: &Scene) -> impl Iterator<Item = Key> {
    scene.nodes.iter().map(|node| node.key).chain(scene.boxes.iter().map(|each| each.key))
}

fn json(data: &impl Serialize) -> String {
    serde_json::to_string(data).expect("the data has only strings for keys")
}

struct Recorder<'a> {
    context: Context<'a>,
    strategy: Strategy,
    labels: Vec<Label>,
    data: RecordingData,
    bytes: usize,
    ids: IndexSet<Key, FxBuildHasher>,
    identities: Identities,
    previous: Option<(Forest, Scene)>,
}

impl Recorder<'_> {
    fn id(&mut self, key: Key) -> Id {
        self.ids.insert_full(key).0
    }

    fn add(&mut self, frame: &Frame) -> Result<(), String> {
        let (snapshot, state) = drawn(&frame.state).ok_or_else(|| explain(Cut::Nodes))?;
        let mut forest =
            Forest::of(&snapshot.state, snapshot.application, MAX_FRAME_NODES).ok_or_else(|| explain(Cut::Nodes))?;
        let transition = if let Some(Move::Transition(transition)) = frame.made { Some(transition) } else { None };
        let previous = self.previous.take();
        match (&previous, transition) {
            (Some((old, _)), Some(transition)) => self.identities.carry_over(old, transition, &mut forest),
            // Passing changes nothing, so each vertex has the identity that it had.
            _ if matches!(frame.state, MachineState::Passing(_)) => {}
            _ => self.identities.start(&mut forest),
        }
        let (scene, marker) = lay_out(&forest, &snapshot.token);
        if previous.as_ref().is_none_or(|(_, old)| *old != scene) {
            let data = self.scene(&scene);
            self.bytes += json(&data).len();
            self.data.scenes.push(data);
        }
        if let Some((_, old)) = previous.filter(|_| transition.is_some_and(Transition::is_rewrite)) {
            let staying: FxHashSet<_> = keys(&scene).collect();
            let going: Vec<_> = keys(&old).filter(|key| !staying.contains(key)).map(|key| self.id(key)).collect();
            self.bytes += json(&going).len();
            if let Some(last) = self.data.frames.last_mut() {
                last.going = going;
            }
        }
        let name = frame.made.and_then(Move::name);
        if let Some((made, name)) = frame.made.zip(name) {
            let (label, sentence) = (made.label().unwrap_or(Label::Epsilon), wording::sentence(made, self.strategy));
            self.data.transitions.insert(name, (label.name(), sentence.unwrap_or_default()));
        }
        let data = FrameData {
            scene: self.data.scenes.len() - 1,
            made: name,
            token: [marker.centre.x, marker.centre.y, marker.angle].map(whole),
            state,
            term: self.term(&snapshot.state),
            counts: self.labels.iter().map(|&label| frame.cost.of(label)).collect(),
            going: Vec::new(),
            copied: self.copied(&forest, &scene),
        };
        self.bytes += json(&data).len();
        self.data.frames.push(data);
        self.previous = Some((forest, scene));
        Ok(())
    }

    fn scene(&mut self, scene: &Scene) -> SceneData {
        let nodes = scene.nodes.iter().map(|node| {
            let (label, kind) = (&node.label, node.label.kind);
            let geometry =
                [node.centre.x, node.centre.y, label.width(), kind.height(), kind.corner_radius()].map(whole);
            (self.id(node.key), kind.name(), label.symbol, label.name.clone(), geometry)
        });
        SceneData {
            bounds: rect(scene.bounds()),
            nodes: nodes.collect(),
            boxes: scene.boxes.iter().map(|each| (self.id(each.key), rect(each.bounds))).collect(),
            links: scene
                .links
                .iter()
                .map(|link| {
                    (self.id(link.key), link.path.iter().flat_map(|point| [point.x, point.y]).map(whole).collect())
                })
                .collect(),
        }
    }

    fn copied(&mut self, forest: &Forest, scene: &Scene) -> Vec<(Id, Id)> {
        let originals: FxHashMap<Identity, Identity> =
            forest.vertices.iter().filter_map(|vertex| Some((vertex.identity, vertex.copy_of?))).collect();
        let original = |Key(identity, part): Key| {
            let part =
                if let VertexPart::Door(variable) = part { VertexPart::Door(*originals.get(&variable)?) } else { part };
            Some(Key(*originals.get(&identity)?, part))
        };
        let all = keys(scene).chain(scene.links.iter().map(|link| link.key));
        all.filter_map(|key| Some((key, original(key)?)))
            .map(|(copy, original)| (self.id(copy), self.id(original)))
            .collect()
    }

    fn term(&self, state: &State) -> [String; 3] {
        let text = fit(state, &self.context.printer(self.strategy), TERM_COLUMNS, Charset::Unicode);
        let mut parts: [String; 3] = Default::default();
        for piece in text.pieces() {
            let part = if piece.emphasis == Emphasis::Focus {
                1
            } else if parts[1].is_empty() {
                0
            } else {
                2
            };
            parts[part] += piece.text;
        }
        parts
    }
}

/// The graph to draw for a state, and the parts of its token as text.
fn drawn(state: &MachineState) -> Option<(Snapshot, [String; 4])> {
    match state {
        MachineState::Graph(snapshot @ Snapshot { token, .. }) => {
            let parts = [
                wording::direction(token).into(),
                wording::flag(token).into(),
                wording::computation_stack(token, STACK_DEPTH),
                wording::box_stack(token, STACK_DEPTH),
            ];
            Some((snapshot.clone(), parts))
        }
        MachineState::Passing(PassingState { term, going, tape, log, space }) => {
            let token = TokenState::bare(if *going == Going::In { Direction::Up } else { Direction::Down });
            let [tape, log] =
                [tape, log].map(|part| passing::entries(part, TOKEN_COLUMNS, Charset::Unicode).to_string());
            let parts = [passing::going(*going).into(), grouped(*space), tape, log];
            Some((Snapshot { application: Application::Name, state: term.into(), token }, parts))
        }
        MachineState::Environment(_) | MachineState::Tree(_) => None,
    }
}

/// The sentence that gives a finished run's answer.
fn ending(contender: Contender, evaluation: &Evaluation, context: Context<'_>) -> Option<String> {
    let answer = answer::within(TERM_COLUMNS, evaluation, context)?;
    Some(match contender {
        Contender::Rewriting(_) => format!("The answer is {answer}"),
        Contender::Passing => format!("The token builds no value, but has found its head: {answer}"),
    })
}

fn explain(cut: Cut) -> String {
    match cut {
        Cut::Transitions(most) => format!("a page shows at most {} transitions", grouped(most as u64)),
        Cut::Nodes => format!("a page shows graphs of terms with at most {MAX_FRAME_NODES} nodes"),
    }
}

fn recording(recording: &Recording, term: &Term, context: Context<'_>) -> RecordingData {
    let (strategy, title, labels, headings) = match recording.contender {
        Contender::Rewriting(strategy) => (
            strategy,
            strategy.title(),
            labels(term, strategy),
            ["direction", "flag", "computation stack", "box stack"],
        ),
        Contender::Passing => (Strategy::Name, passing::TITLE, vec![Label::Epsilon], ["going", "space", "tape", "log"]),
    };
    let data = RecordingData {
        strategy: recording.contender.name(),
        title,
        labels: labels.iter().map(|label| label.name()).collect(),
        headings,
        ending: recording.ending.as_ref().ok().and_then(|evaluation| ending(recording.contender, evaluation, context)),
        value: recording.value,
        cut: None,
        transitions: std::collections::BTreeMap::new(),
        scenes: Vec::new(),
        frames: Vec::new(),
    };
    let mut recorder = Recorder {
        context,
        strategy,
        labels,
        data,
        bytes: 0,
        ids: IndexSet::default(),
        identities: Identities::default(),
        previous: None,
    };
    let cut = recording.frames.iter().try_for_each(|frame| match recorder.bytes {
        0..RECORDING_BYTES => recorder.add(frame),
        _ => Err(format!("a page holds {:.1} MB of frames for each strategy", RECORDING_BYTES as f64 / 1e6)),
    });
    RecordingData { cut: cut.err().or(recording.ending.as_ref().err().copied().map(explain)), ..recorder.data }
}

#[derive(Clone, Copy)]
pub enum PageSyntax {
    Html,
    Xhtml,
}

/// The element that holds the script. The rest of the page reads the same as HTML and as XML.
fn script(syntax: PageSyntax) -> String {
    let code = include_str!("page.js");
    match syntax {
        PageSyntax::Html => format!("<script type=\"module\">\n{code}</script>"),
        // Not every browser runs a module in XHTML. A strict block keeps the names as private.
        PageSyntax::Xhtml => format!("<script><![CDATA[\n\"use strict\";\n{{\n{code}}}\n]]></script>"),
    }
}

pub fn page(
    Recordings { term, all, first, first_frame }: &Recordings,
    syntax: PageSyntax,
    context: Context<'_>,
) -> String {
    let data = Data {
        first: (first.name(), *first_frame),
        recordings: all.iter().map(|each| recording(each, term, context)).collect(),
    };
    let title = fit(&term.clone().into(), &context.printer(context.settings.strategy), TERM_COLUMNS, Charset::Unicode);
    let mut parts = include_str!("page.html").split("%%");
    let mut page = String::new();
    // One pass, so that nothing that is filled in is ever read as a placeholder.
    while let Some(text) = parts.next() {
        page += text;
        page += &match parts.next() {
            Some("signature") => SIGNATURE.to_owned(),
            Some("term") => escape_markup(&title.to_string()),
            Some("style") => concat!(include_str!("theme.css"), include_str!("page.css")).to_owned(),
            Some("script") => script(syntax),
            Some("data") => json(&data).replace('<', "\\u003c").replace('>', "\\u003e").replace('&', "\\u0026"),
            _ => String::new(),
        };
    }
    page
}
