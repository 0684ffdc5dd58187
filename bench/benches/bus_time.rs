//! What a scattered selection of values costs on RS-485. It is worked out, not timed.

use regforge::__private::{Field, Span, plan_reads};
use regforge::{Device, Selection};
use regforge_bench::Result;
use regforge_triad2::{MAP, Triad2};

const SELECTIONS: usize = 1_000;
const VALUES: usize = 10;
const MS_PER_BYTE: f64 = 11.0 / 9.6;
/// A request, the framing of its reply, and a silence of 3.5 bytes after each.
const OVERHEAD: usize = 8 + 5 + 7;

fn contiguous_runs(values: &[Span]) -> Result<Vec<Span>> {
    let runs = values.chunk_by(|value, next| value.end == next.start);
    Ok(runs.map(|run| run[0].joined(run[run.len() - 1])).collect())
}

fn planned(values: &[Span]) -> Result<Vec<Span>> {
    let mut requests = Vec::new();
    let atoms = |atom: &mut dyn FnMut(Span)| values.iter().copied().for_each(atom);
    plan_reads(&atoms, Triad2::PROTOCOL, Triad2::LAYOUT, &mut |span| requests.push(span))?;
    Ok(requests)
}

fn report(name: &str, plan: impl Fn(&[Span]) -> Result<Vec<Span>>) -> Result {
    let mut values = Vec::new();
    (MAP.periods_48, MAP.periods_48_float)
        .fields(&mut |field: &Field<'_>| values.push(field.cell().span()));

    let (mut random, mut requests) = (fastrand::Rng::with_seed(1), Vec::new());
    for _ in 0..SELECTIONS {
        let mut selection = random.choose_multiple(values.iter().copied(), VALUES);
        selection.sort();
        requests.extend(plan(&selection)?);
    }
    let bytes: usize = requests.iter().map(|request| OVERHEAD + request.data_len()).sum();
    let [requests, bytes] = [requests.len(), bytes].map(|total| total as f64 / SELECTIONS as f64);
    let [instant, slow] = [0.0, 20.0].map(|delay| bytes * MS_PER_BYTE + requests * delay);
    println!("{name:44}{requests:10.1}{instant:10.0}{slow:10.0}");
    Ok(())
}

fn main() -> Result {
    println!(
        "\nRead {VALUES} random values at 9600 baud: ms, by the instrument's delay in replying"
    );
    println!("{:44}{:>10}{:>10}{:>10}", "", "requests", "none", "20 ms");
    report("one request for each value", |values| Ok(values.to_vec()))?;
    report("contiguous runs", contiguous_runs)?;
    report("regforge", planned)
}
