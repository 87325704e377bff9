//! The wave functions f_L and f_R, and the pressure equation F(p) = 0 built from them.

use super::{PerSide, Side};
use crate::gas::{Medium, Parcel, Primitive, VACUUM_RATIO};

/// The states that one acoustic wave can reach from `outer`, parametrised by their pressure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WaveCurve {
    pub medium: Medium,
    pub outer: Primitive,
    pub sound_speed: f64,
}

impl WaveCurve {
    pub fn new(outer: Parcel) -> Self {
        Self { medium: outer.medium, outer: outer.state, sound_speed: outer.sound_speed() }
    }

    /// The paper's f_k(p) and f_k′(p): the shock branch above the outer pressure, the fan below.
    pub fn function(&self, p: f64) -> (f64, f64) {
        let (gamma, outer) = (self.medium.gamma, self.outer);
        if p > outer.p {
            let shifted = p + (gamma - 1.0) / (gamma + 1.0) * outer.p;
            let root = (2.0 / ((gamma + 1.0) * outer.rho * shifted)).sqrt();
            let jump = p - outer.p;
            (jump * root, root * (1.0 - 0.5 * jump / shifted))
        } else {
            // exp_m1 keeps the digits of a weak fan.
            let exponent = self.log_sound_ratio(p);
            let slope = self.sound_speed * exponent.exp() / (gamma * p);
            (self.escape_speed() * exponent.exp_m1(), slope)
        }
    }

    /// 2c/(γ − 1), the velocity gained in an expansion to vacuum.
    pub fn escape_speed(&self) -> f64 {
        2.0 * self.sound_speed / (self.medium.gamma - 1.0)
    }

    /// The density behind the wave: Rankine–Hugoniot for a shock, isentropic for a fan.
    pub fn density(&self, p: f64) -> f64 {
        let ratio = p / self.outer.p;
        if ratio > 1.0 {
            let mu = (self.medium.gamma - 1.0) / (self.medium.gamma + 1.0);
            self.outer.rho * (ratio + mu) / (mu * ratio + 1.0)
        } else {
            self.outer.rho * ratio.powf(1.0 / self.medium.gamma)
        }
    }

    /// The speed of a shock of pressure `p` relative to the gas ahead of it.
    pub fn shock_speed(&self, p: f64) -> f64 {
        let gamma = self.medium.gamma;
        (((gamma + 1.0) * p + (gamma - 1.0) * self.outer.p) / (2.0 * self.outer.rho)).sqrt()
    }

    /// log(c/c_outer) at pressure `p` in a fan.
    pub fn log_sound_ratio(&self, p: f64) -> f64 {
        (self.medium.gamma - 1.0) / (2.0 * self.medium.gamma) * (p / self.outer.p).ln()
    }
}

/// Two constant states side by side, each of its own gas.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Riemann {
    pub curves: PerSide<WaveCurve>,
}

impl Riemann {
    pub fn new(left: Parcel, right: Parcel) -> Self {
        let curve = |outer: Parcel, other: Parcel| {
            let negligible = outer.state.rho <= VACUUM_RATIO * other.state.rho;
            WaveCurve::new(if negligible { Parcel { state: Primitive::default(), ..outer } } else { outer })
        };
        Self { curves: PerSide { left: curve(left, right), right: curve(right, left) } }
    }

    /// Two states, of which the one on the side of a wall is the other's mirror image in it.
    pub fn beside(PerSide { left, right }: PerSide<Parcel>, wall: Option<Side>, wall_speeds: PerSide<f64>) -> Self {
        match wall {
            Some(Side::Left) => Self::new(right.mirrored(wall_speeds.left), right),
            Some(Side::Right) => Self::new(left, left.mirrored(wall_speeds.right)),
            None => Self::new(left, right),
        }
    }

    pub fn outer(&self, side: Side) -> Parcel {
        Parcel { state: self.curves[side].outer, medium: self.curves[side].medium }
    }

    /// Whether F has no root: a side is empty, or the states part faster than gas can follow.
    pub fn opens_vacuum(&self) -> bool {
        let PerSide { left, right } = self.curves;
        left.outer.is_vacuum()
            || right.outer.is_vacuum()
            || right.outer.u - left.outer.u >= left.escape_speed() + right.escape_speed()
    }

    /// F(p) = f_L(p) + f_R(p) + u_R − u_L, and F′(p).
    pub fn mismatch(&self, p: f64) -> (f64, f64) {
        let PerSide { left, right } = self.curves;
        let (f_left, slope_left) = left.function(p);
        let (f_right, slope_right) = right.function(p);
        (f_left + f_right + (right.outer.u - left.outer.u), slope_left + slope_right)
    }

    /// One Newton update of F(p) = 0. Where that would land at or near p ≤ 0, the same step is
    /// taken in log p.
    pub fn newton_update(&self, p: f64) -> f64 {
        let (value, slope) = self.mismatch(p);
        let relative_step = -value / (slope * p);
        if relative_step > -0.9 { p - value / slope } else { (p * relative_step.exp()).max(self.least_pressure()) }
    }

    /// The smallest pressure at which the wave functions stay clear of underflow.
    pub fn least_pressure(&self) -> f64 {
        let PerSide { left, right } = self.curves;
        (1e-200 * left.outer.p.max(right.outer.p)).max(1e-290)
    }

    /// |F(p)| against the speeds of the problem.
    pub fn residual(&self, p: f64) -> f64 {
        if self.opens_vacuum() {
            return 0.0;
        }
        let speed = |curve: WaveCurve| curve.outer.u.abs() + curve.sound_speed;
        self.mismatch(p).0.abs() / self.curves.into_iter().map(speed).sum::<f64>()
    }

    /// The pressure at which the two waves would meet if they were sound waves.
    pub fn acoustic_estimate(&self) -> f64 {
        let PerSide { left, right } = self.curves;
        let (z_left, z_right) = (left.outer.rho * left.sound_speed, right.outer.rho * right.sound_speed);
        let push = z_left * z_right * (left.outer.u - right.outer.u);
        let estimate = (z_right * left.outer.p + z_left * right.outer.p + push) / (z_left + z_right);
        estimate.max(0.1 * left.outer.p.min(right.outer.p))
    }
}
