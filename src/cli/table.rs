use std::io::{self, Write};

/// Writes aligned columns under a heading. The first `words` columns hold text, and the others numbers.
pub fn write(out: &mut impl Write, heading: &[&str], words: usize, rows: &[Vec<String>]) -> io::Result<()> {
    // A name must not be able to move the terminal's cursor.
    let printable = |cell: &String| cell.replace(char::is_control, " ");
    let heading: Vec<String> = heading.iter().map(|&title| title.to_owned()).collect();
    let rows: Vec<Vec<String>> =
        [&heading].into_iter().chain(rows).map(|row| row.iter().map(printable).collect()).collect();
    let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(200);
    let widths: Vec<usize> = (0..heading.len()).map(widest).collect();
    for row in &rows {
        let cell = |(column, (cell, &width)): (usize, (&String, &usize))| {
            if column < words { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        };
        writeln!(out, "{}", row.iter().zip(&widths).enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}
