use super::table::COMMANDS;
use crate::base::limits::{COMPARE_SPACE_TIME, COMPARE_TIME};

const MANUAL: &str = include_str!("../../../docs/commands.md");

#[test]
fn the_manual_has_each_commands_own_usage_and_summary() {
    let first_section = MANUAL.split("\n## ").nth(1).unwrap();
    let rows: Vec<_> = first_section.lines().filter(|line| line.starts_with("| `:")).collect();
    assert_eq!(rows.len(), COMMANDS.len());
    for (row, command) in rows.iter().zip(COMMANDS) {
        let wanted = format!("| `{}` | {} |", command.usage().replace('|', "\\|"), command.summary);
        assert!(row.starts_with(&wanted), "{row} should start with {wanted}");
    }
}

#[test]
fn the_help_and_the_manual_give_the_time_that_compare_has() {
    let words = format!("share {} seconds", (COMPARE_TIME + COMPARE_SPACE_TIME).as_millis() as f64 / 1000.0);
    assert!(super::measuring::COMPARE.details.contains(&words) && MANUAL.contains(&words));
}
