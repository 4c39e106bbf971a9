//! The form of the algorithm and its parameters.

use super::field::FormField;
use super::form::Form;
use crate::search::{Algorithm, PARAMETERS, Parameter, Params};
use crate::tui::dialogs::Request;
use crate::tui::work::Work;

/// The form, with the parameters in force. It shows those of the chosen algorithm.
pub fn tuning(work: &Work) -> Form<Params> {
    let algorithm = FormField::new(
        "Algorithm",
        "hybrid is the tuned search, and paper the published one; ga, local and random are for comparison",
        |params: &Params| params.algorithm.to_string(),
        |params, text| text.parse().map(|algorithm| params.algorithm = algorithm),
    );
    let algorithm = FormField { choices: Algorithm::ALL.map(Algorithm::name).into(), ..algorithm };
    let fields = [algorithm].into_iter().chain(PARAMETERS.iter().map(field)).collect();
    let mut form = Form::new("Tune the search".to_owned(), work.job.params, fields, |params, _, and_save| {
        Ok(Request::Tune(*params).and_if(and_save, Request::SaveConfig))
    });
    form.saving_hint = Some("and save to config");
    form
}

fn field(parameter: &'static Parameter) -> FormField<Params> {
    let Parameter { key, label, help, min, max, used_by, .. } = parameter;
    let field = FormField::new(
        label,
        format!("{help}. From {min} to {max}. In the config: {key}"),
        |params| parameter.get(params).to_string(),
        |params, text| parameter.set(params, text.trim().parse().unwrap_or(f64::NAN)),
    );
    FormField { applies: Box::new(|algorithm| used_by.iter().any(|own| own.name() == algorithm)), ..field }
}
