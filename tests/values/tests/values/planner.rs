//! The read planner against a search of every possible plan.

use fastrand::Rng;
use regforge::__private::{Layout, Protocol, Span, plan_reads};
use regforge::Table;

const ADDRESSES: u32 = 40;

/// The fewest requests, then the fewest bytes, over every way to assign the atoms to requests.
fn brute_force(atoms: &[Span], allowed: &dyn Fn(Span) -> bool) -> (usize, usize) {
    let mut best = vec![(usize::MAX, 0); 1 << atoms.len()];
    best[0] = (0, 0);
    for set in 1..best.len() {
        for part in (1..=set).filter(|part| part & set == *part) {
            let members = atoms.iter().enumerate().filter(|(index, _)| part >> index & 1 == 1);
            let request = members.map(|(_, atom)| *atom).reduce(Span::joined).unwrap();
            if allowed(request) {
                let (requests, bytes) = best[set & !part];
                best[set] = best[set].min((requests + 1, bytes + request.data_len()));
            }
        }
    }
    best[best.len() - 1]
}

#[test]
fn plans_equal_brute_force() {
    let mut rng = Rng::with_seed(8);
    let mut saved_by_bridging = 0;
    for _ in 0..1500 {
        let table = if rng.u8(..4) == 0 { Table::Coil } else { Table::Holding };
        let limit = rng.u16(2..=20);
        let protocol = Protocol { max_read: limit, max_read_bits: limit, ..Protocol::STANDARD };
        let is_hole: Vec<bool> = (0..ADDRESSES).map(|_| rng.u8(..12) == 0).collect();
        let allowed = |span: Span| {
            span.words() <= limit.into()
                && span.end <= ADDRESSES
                && !(span.start..span.end).any(|at| is_hole[at as usize])
        };

        let mut readable: Vec<Span> = Vec::new();
        for address in (0..ADDRESSES).filter(|address| !is_hole[*address as usize]) {
            match readable.last_mut() {
                Some(last) if last.end == address => last.end += 1,
                _ => readable.push(Span::new(table, address as u16, 1)),
            }
        }
        // Atoms may overlap, as a value and its decimal point do with the values between them.
        let candidates = (0..rng.usize(1..=8))
            .map(|_| Span::new(table, rng.u16(..ADDRESSES as u16), rng.u32(1..=4)));
        let atoms: Vec<Span> = candidates.filter(|atom| allowed(*atom)).collect();

        let mut plan = Vec::new();
        let layout = Layout { readable: &readable, ..Layout::EMPTY };
        plan_reads(
            &|atom| atoms.iter().copied().for_each(atom),
            &protocol,
            &layout,
            &mut |request| plan.push(request),
        )
        .unwrap();
        let case = format!("{atoms:?} within {readable:?}, {limit} at a time: {plan:?}");
        assert!(plan.iter().all(|request| allowed(*request)), "{case}");
        assert!(
            atoms.iter().all(|atom| plan.iter().any(|request| request.contains(*atom))),
            "{case}"
        );
        assert_eq!(
            (plan.len(), plan.iter().map(Span::data_len).sum()),
            brute_force(&atoms, &allowed),
            "{case}"
        );
        saved_by_bridging += atoms.len() - plan.len();
    }
    assert!(saved_by_bridging > 1000, "the cases must give the planner something to do");
}

#[test]
fn a_plan_of_many_requests_over_many_values_is_whole() {
    let yaml = "{format: 1, name: wide, protocol: {word_order: high_first}, registers: {values: {address: 1, type: u32, count: 3000}}}";
    let map = regforge_dynamic::Map::parse("wide", yaml).unwrap();
    let simulator = regforge_simulator::Simulator::new(&map);
    simulator.set_words(Table::Holding, 1, &Vec::from_iter((0..3000).flat_map(|index| [0, index])));
    let entries = regforge_dynamic::Client::new(map, simulator.link(), 1).read(&[]).unwrap();
    assert!(entries.iter().map(ToString::to_string).eq((0..3000).map(|index| index.to_string())));
    assert_eq!(simulator.take_requests().len(), 3000_usize.div_ceil(62));
}
