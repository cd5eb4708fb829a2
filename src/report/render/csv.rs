//! Tables as CSV that a spreadsheet opens without running anything.

use std::io::{self, Write};

use crate::report::{Table, Text};

/// The bytes of a line that are quoted at a time. The default would take longer to clear than most lines to write.
const BUFFER: usize = 256;

pub fn write(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    table.lines().try_for_each(|cells| write_line(out, &line(cells)?, 0))
}

/// A line without its end. It goes through a buffer, so that a closed pipe reaches the caller as what it is.
pub fn line(cells: &[Text]) -> io::Result<Vec<u8>> {
    let mut record = csv::WriterBuilder::new().buffer_capacity(BUFFER).from_writer(Vec::new());
    record.write_record(cells.iter().map(|cell| inert(cell.plain())))?;
    let mut line = record.into_inner().map_err(|error| error.into_error())?;
    line.pop();
    Ok(line)
}

/// Writes a [`line()`], with so many empty cells after it.
pub fn write_line(out: &mut dyn Write, line: &[u8], empty: usize) -> io::Result<()> {
    out.write_all(line)?;
    writeln!(out, "{:,<empty$}", "")
}

/// Puts an apostrophe before whatever a spreadsheet would take for a formula, also after a semicolon, where
/// those of many countries begin a new cell. Signed numbers stay as they are.
fn inert(cell: String) -> String {
    let guard = |part: &str| {
        let start = part.trim_start_matches([' ', '"']);
        let number =
            start.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit() || b == b'/'));
        if start.starts_with(['=', '+', '-', '@']) && !number { format!("'{part}") } else { part.to_owned() }
    };
    cell.split(';').map(guard).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_disarmed_and_numbers_are_not() {
        let mut table = Table::new(["a", "b", "c"]);
        table.push(["=1+1", "-3/2", " @SUM(A1)"]);
        table.push(["-a + 1", "x, \"y\"", "p;=2"]);
        let mut out = Vec::new();
        write(&mut out, &table).unwrap();
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "a,b,c\n'=1+1,-3/2,' @SUM(A1)\n'-a + 1,\"x, \"\"y\"\"\",p;'=2\n"
        );
    }
}
