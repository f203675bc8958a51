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
use crate::machines::dgoim::Transition;
use crate::print::fit;
use crate::render::wording;
use crate::run::{Cut, Frame, Recording, labels};
use crate::settings::Strategy;
use crate::term::Term;

/// The bytes that one strategy's frames may add to the file. Five recordings keep the file under 10 MB.
const RECORDING_BYTES: usize = 1_800_000;
const TERM_COLUMNS: usize = 160;
const STACK_DEPTH: usize = 12;

#[derive(Serialize)]
struct Data {
    first: &'static str,
    /// The labels of the transitions that each frame counts.
    labels: Vec<&'static str>,
    recordings: Vec<RecordingData>,
}

#[derive(Serialize)]
struct RecordingData {
    strategy: &'static str,
    title: &'static str,
    /// The frame from which the run goes on beyond the value.
    value: Option<usize>,
    /// What to say if the run goes on beyond the last frame.
    cut: Option<String>,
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
    /// The token's direction and flag, and its stacks S and B.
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
    labels: &'a [Label],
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
        let mut forest = Forest::of(&frame.snapshot.state, frame.snapshot.application, MAX_FRAME_NODES)
            .ok_or_else(|| explain(Cut::Nodes))?;
        let previous = self.previous.take();
        match (&previous, frame.transition) {
            (Some((old, _)), Some(transition)) => self.identities.carry_over(old, transition, &mut forest),
            _ => self.identities.start(&mut forest),
        }
        let (scene, marker) = lay_out(&forest, &frame.snapshot.token);
        if previous.as_ref().is_none_or(|(_, old)| *old != scene) {
            let data = self.scene(&scene);
            self.bytes += json(&data).len();
            self.data.scenes.push(data);
        }
        if let Some((_, old)) = previous.filter(|_| frame.transition.is_some_and(Transition::is_rewrite)) {
            let staying: FxHashSet<_> = keys(&scene).collect();
            let going: Vec<_> = keys(&old).filter(|key| !staying.contains(key)).map(|key| self.id(key)).collect();
            self.bytes += json(&going).len();
            if let Some(last) = self.data.frames.last_mut() {
                last.going = going;
            }
        }
        if let Some(made) = frame.transition {
            self.data.transitions.insert(made.name(), (made.label().name(), wording::transition(made, self.strategy)));
        }
        let token = &frame.snapshot.token;
        let data = FrameData {
            scene: self.data.scenes.len() - 1,
            made: frame.transition.map(Transition::name),
            token: [marker.centre.x, marker.centre.y, marker.angle].map(whole),
            state: [
                wording::direction(token).into(),
                wording::flag(token).into(),
                wording::computation_stack(token, STACK_DEPTH),
                wording::box_stack(token, STACK_DEPTH),
            ],
            term: self.term(frame),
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

    fn term(&self, frame: &Frame) -> [String; 3] {
        let text = fit(&frame.snapshot.state, &self.context.printer(self.strategy), TERM_COLUMNS, Charset::Unicode);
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

fn explain(cut: Cut) -> String {
    match cut {
        Cut::Transitions(most) => format!("a page shows at most {} transitions", grouped(most as u64)),
        Cut::Nodes => format!("a page shows graphs of terms with at most {MAX_FRAME_NODES} nodes"),
    }
}

fn recording(recording: &Recording, labels: &[Label], context: Context<'_>) -> RecordingData {
    let strategy = recording.strategy;
    let data = RecordingData {
        strategy: strategy.name(),
        title: strategy.title(),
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
    RecordingData { cut: cut.err().or(recording.cut.map(explain)), ..recorder.data }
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
    term: &Term,
    recordings: &[Recording],
    first: Strategy,
    syntax: PageSyntax,
    context: Context<'_>,
) -> String {
    let labels = labels(term, first);
    let data = Data {
        first: first.name(),
        labels: labels.iter().map(|label| label.name()).collect(),
        recordings: recordings.iter().map(|each| recording(each, &labels, context)).collect(),
    };
    let title = fit(&term.clone().into(), &context.printer(first), TERM_COLUMNS, Charset::Unicode);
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
