//! The form of the algorithm and its parameters.

use super::field::Field;
use super::form::{Form, Purpose};
use crate::search::{Algorithm, PARAMETERS, Parameter, Params};
use crate::tui::app::App;
use crate::tui::work::Work;

/// Changes the search while it runs.
#[derive(Clone, Copy, Debug)]
pub struct Tuning;

impl Purpose for Tuning {
    type Subject = Params;

    const SAVING: Option<&'static str> = Some("and save to config");

    fn apply(self, params: Params, and_save: bool, app: &mut App) {
        app.work.tune(params);
        app.tell(Ok(format!("Tuned the {} search", params.algorithm)));
        if and_save {
            app.save_config();
        }
    }
}

/// The form, with the parameters in force.
pub fn tuning(work: &Work) -> Form<Tuning> {
    let algorithm = Field::<Params> {
        key: "algorithm",
        help: "hybrid is the tuned search, and paper the published one; ga, local and random are for comparison"
            .to_owned(),
        if_empty: "",
        choices: Algorithm::ALL.map(Algorithm::name).into(),
        read: Box::new(|params| params.algorithm.to_string()),
        write: Box::new(|params, text| text.parse().map(|algorithm| params.algorithm = algorithm)),
    };
    let fields = [algorithm].into_iter().chain(PARAMETERS.iter().map(field)).collect();
    Form::new("Tune the search".to_owned(), Tuning, work.job.params, fields)
}

fn field(parameter: &'static Parameter) -> Field<Params> {
    Field {
        key: parameter.key,
        help: format!("{}. From {} to {}.", parameter.help, parameter.min, parameter.max),
        if_empty: "",
        choices: Vec::new(),
        read: Box::new(|params| parameter.get(params).to_string()),
        write: Box::new(|params, text| parameter.set(params, text.trim().parse().unwrap_or(f64::NAN))),
    }
}
