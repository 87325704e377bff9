//! A view as snapshots and lessons hold it.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{MapField, PanelKind, Show, SweepMode, Tab, View, axis_dimension};
use crate::gas::Quantity;
use crate::input::InputError;
use crate::input::json::Field;
use crate::study::Measured;

impl View {
    /// The oldest format that can hold it.
    pub fn format(&self) -> u64 {
        let has = |quantity: Quantity| {
            self.uses(quantity)
                || self.gauged.contains(&quantity)
                || self.chosen_panels.iter().flatten().any(|&it| it == PanelKind::Profile(quantity))
        };
        let of_record = self.measured.as_ref().map_or(if self.is_format_1() { 1 } else { 2 }, Measured::format);
        if Quantity::OF_DUCTS.into_iter().any(has) { 3 } else { of_record }
    }

    /// Whether a scale, an error, a zoom or the colours are of this quantity. Format 1 had the entropy's colours.
    fn uses(&self, quantity: Quantity) -> bool {
        self.log.contains(&quantity)
            || self.errors.contains(&quantity)
            || [quantity.axis_key(), quantity.error_key()].iter().any(|&key| self.zoom.contains_key(key))
            || (self.field == MapField::Value(quantity) && quantity != Quantity::Entropy)
    }

    fn is_format_1(&self) -> bool {
        let newer = || Quantity::ALL.into_iter().filter(|quantity| !Quantity::USUAL.contains(quantity));
        (&self.chosen_panels, self.enlarged, self.solver_region) == (&None, None, true)
            && self.gauged == [Quantity::Pressure]
            && self.tab != Tab::Gauges
            && self.sweep != SweepMode::Order
            && !self.zoom.contains_key("cells")
            && ![Show::Cells, Show::Regions, Show::Steepest].iter().any(|what| self.show.contains(what))
            && !newer().any(|quantity| self.uses(quantity))
    }

    pub fn to_value(&self) -> Value {
        let named = |quantities: &BTreeSet<Quantity>| quantities.iter().map(|it| it.key()).collect::<Vec<_>>();
        let mut view = json!({
        "tab": self.tab.key(),
            "show": self.show.iter().map(|what| what.key()).collect::<Vec<_>>(),
            "log": named(&self.log),
            "errors": named(&self.errors),
            "log_spikes": self.log_spikes,
            "plateau": self.plateau,
            "zoom": self.zoom,
            "field": self.field.key(),
            "stage": self.stage + 1,
            "packet": self.packet + 1,
            "sweep": self.sweep.key(),
            "tolerance": self.tolerance,
        });
        if let Some(panels) = &self.chosen_panels {
            view["panels"] = panels.iter().map(|panel| panel.key()).collect();
        }
        if let Some(index) = self.enlarged {
            view["enlarge"] = (index + 1).into();
        }
        if !self.solver_region {
            view["solver_region"] = false.into();
        }
        if self.gauged != [Quantity::Pressure] {
            view["gauged"] = self.gauged.iter().map(|quantity| quantity.key()).collect();
        }
        if let Some(measured) = &self.measured {
            view["measured"] = measured.to_value();
        }
        view
    }

    /// Changes whatever the JSON gives, and keeps the rest.
    pub fn read(mut self, field: &Field) -> Result<Self, InputError> {
        let keys = [
            "tab",
            "show",
            "panels",
            "enlarge",
            "solver_region",
            "log",
            "errors",
            "log_spikes",
            "plateau",
            "zoom",
            "field",
            "stage",
            "packet",
            "sweep",
            "tolerance",
            "gauged",
            "measured",
        ];
        let view = field.object(&keys)?;
        let ordinal = |most: usize| {
            move |field: &Field| match field.count()? {
                count if (1..=most).contains(&count) => Ok(count - 1),
                _ => Err(field.error(format!("must be from 1 to {most}"))),
            }
        };
        view.update("tab", &mut self.tab, |field| field.choice(Tab::NAMED))?;
        view.update("show", &mut self.show, |field| field.set_of(Show::NAMED))?;
        view.update("panels", &mut self.chosen_panels, |field| in_order(field, &PanelKind::named()).map(Some))?;
        view.update("gauged", &mut self.gauged, |field| in_order(field, &Quantity::named()))?;
        view.update("measured", &mut self.measured, |field| Measured::read(field).map(Some))?;
        view.update("enlarge", &mut self.enlarged, |field| ordinal(64)(field).map(Some))?;
        view.update("solver_region", &mut self.solver_region, Field::flag)?;
        view.update("log", &mut self.log, |field| field.set_of(&Quantity::named()))?;
        view.update("errors", &mut self.errors, |field| field.set_of(&Quantity::named()))?;
        view.update("log_spikes", &mut self.log_spikes, Field::flag)?;
        view.update("plateau", &mut self.plateau, Field::flag)?;
        view.update("field", &mut self.field, |field| field.choice(&MapField::named()))?;
        view.update("stage", &mut self.stage, ordinal(5))?;
        view.update("packet", &mut self.packet, ordinal(1000))?;
        view.update("sweep", &mut self.sweep, |field| field.choice(SweepMode::NAMED))?;
        view.update("tolerance", &mut self.tolerance, |field| {
            Some(field.real()?).filter(|&tolerance| tolerance >= 0.0).ok_or_else(|| field.error("cannot be negative"))
        })?;
        if let Some(zoom) = view.get("zoom") {
            let (has_capital_t, zoom) = (zoom.value.get("T").is_some(), zoom.object(&axis_keys())?);
            for (key, range) in axis_keys().into_iter().filter_map(|key| Some((key, zoom.get(key)?))) {
                // Keys may be in any case, but outside the x–t view a capital T is the temperature.
                let is_temperature = key == "t" && has_capital_t && self.tab != Tab::Xt;
                let key = if is_temperature { Quantity::Temperature.axis_key() } else { key };
                self.zoom.insert(key.to_owned(), range.pair(|end| end.real_in(axis_dimension(key)))?.into());
            }
        }
        Ok(self)
    }
}

/// At least one of the choices, and none twice.
fn in_order<T: Copy + PartialEq>(field: &Field, choices: &[(&str, T)]) -> Result<Vec<T>, InputError> {
    let chosen = field.list(64, |entry| entry.choice(choices))?;
    match choices.iter().find(|choice| chosen.iter().filter(|&&it| it == choice.1).count() > 1) {
        Some((name, _)) => Err(field.error(format!("{name} is given twice"))),
        None if chosen.is_empty() => Err(field.error("at least one panel is needed")),
        None => Ok(chosen),
    }
}

/// The keys of all the axes that can be zoomed.
pub(super) fn axis_keys() -> Vec<&'static str> {
    let of_quantities = Quantity::ALL.into_iter().flat_map(|quantity| [quantity.axis_key(), quantity.error_key()]);
    OTHER_AXES.into_iter().chain(of_quantities).collect()
}

const OTHER_AXES: [&str; 19] = [
    "x",
    "t",
    "drv_z",
    "drv_s",
    "drv_w",
    "phase_u",
    "phase_p",
    "packet_x",
    "newton_p",
    "newton_f",
    "correction",
    "star_error",
    "every",
    "cells",
    "plateau_error",
    "l1_rho",
    "seconds",
    "trace_t",
    "trace_l1_rho",
];
