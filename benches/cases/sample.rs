//! Statistics over seeds.

/// Some numbers, in order. Each statistic of no numbers is `None`.
pub struct Sample(Vec<f64>);

impl FromIterator<f64> for Sample {
    fn from_iter<I: IntoIterator<Item = f64>>(numbers: I) -> Self {
        let mut numbers = Vec::from_iter(numbers);
        numbers.sort_by(f64::total_cmp);
        Self(numbers)
    }
}

impl Sample {
    /// The least.
    pub fn min(&self) -> Option<f64> {
        self.0.first().copied()
    }

    /// The greatest.
    pub fn max(&self) -> Option<f64> {
        self.0.last().copied()
    }

    /// The middle one, or the mean of the middle two.
    pub fn median(&self) -> Option<f64> {
        let last = self.0.len().checked_sub(1)?;
        Some(self.0[last / 2].midpoint(self.0[last.div_ceil(2)]))
    }

    /// The arithmetic mean.
    pub fn mean(&self) -> Option<f64> {
        (!self.0.is_empty()).then(|| self.0.iter().sum::<f64>() / self.0.len() as f64)
    }

    /// The greatest less the least, in percent of the median.
    pub fn range_in_percent(&self) -> Option<f64> {
        Some(100.0 * (self.max()? - self.min()?) / self.median().filter(|&median| median > 0.0)?)
    }

    /// `min / mean / max (σ)`, with the sample standard deviation, or the one value that all have.
    pub fn spread(&self) -> Option<String> {
        let (min, mean, max) = (self.min()?, self.mean()?, self.max()?);
        if min == max {
            return Some(min.to_string());
        }
        let variance = self.0.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (self.0.len() - 1) as f64;
        Some(format!("{min} / {mean:.1} / {max} (σ {:.1})", variance.sqrt()))
    }
}
