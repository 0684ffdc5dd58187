use regforge::{AsyncClient, Quantity, Table, Text};
use regforge_derive::View;

use crate::device::{Boiler, MAP, Mode, Totals};
use crate::{connect, requests};

#[derive(Debug, PartialEq, View)]
#[regforge(device = Boiler)]
struct Overview {
    flue: u16,
    #[regforge(with = f64::from)]
    supply: f64,
    #[regforge(path = status.pump)]
    pumping: bool,
    label: Text<8>,
    #[regforge(path = alarms[1].mode)]
    mode: Mode,
    #[regforge(path = "alarms[2].threshold", with = Quantity::value)]
    threshold: f32,
    #[regforge(path = history[2])]
    oldest: u16,
}

#[test]
fn a_view_reads_in_the_fewest_requests() {
    let (simulator, mut boiler) = connect::<Boiler>();
    simulator.set_words(Table::Holding, 0x10, &[23012, 0, 0, 0b10, 0x4869]);
    simulator.set_words(Table::Holding, 0x23, &[1, 0, 0, 0, 0x0000, 0x41C8]);
    simulator.set_words(Table::Holding, 0x33, &[9]);
    let expected = Overview {
        flue: 180,
        supply: 230.12,
        pumping: true,
        label: Text::new("Hi").unwrap(),
        mode: Mode::Heating,
        threshold: 25.0,
        oldest: 9,
    };
    assert_eq!(boiler.read(Overview::VIEW).unwrap(), expected);
    assert_eq!(
        requests(&simulator),
        [[3, 0, 0x10, 0, 8], [3, 0, 0x23, 0, 6], [3, 0, 0x33, 0, 1], [3, 0, 0x70, 0, 1]]
    );
}

#[tokio::test]
async fn a_view_joins_a_tuple_in_a_spawned_task() {
    #[derive(View)]
    #[regforge(device = Boiler)]
    struct Wear {
        totals: Totals,
    }
    let (simulator, _) = connect::<Boiler>();
    simulator.set_words(Table::Holding, 0x50, &[3, 4]);
    let mut boiler = AsyncClient::new(simulator.link(), 1);
    let task = tokio::spawn(async move { boiler.read((Wear::VIEW, MAP.flue)).await });
    let (wear, flue) = task.await.unwrap().unwrap();
    assert_eq!((wear.totals.starts, wear.totals.hours, flue), (3, 4, 180));
}

#[test]
fn a_view_serves_a_device_from_another_crate() {
    #[derive(View)]
    #[regforge(device = regforge_jumo_ctron::JumoCtron)]
    struct Stored {
        #[regforge(path = setpoints.w2)]
        second: f32,
        #[regforge(path = setpoints.w1)]
        first: f32,
    }
    let (simulator, mut oven) = connect();
    let stored = oven.read(Stored::VIEW).unwrap();
    assert_eq!((stored.first, stored.second), (25.0, 10.0));
    assert_eq!(requests(&simulator), [[3, 0x31, 0, 0, 4]]);
}
