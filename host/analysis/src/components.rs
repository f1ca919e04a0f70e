//! The strongly connected components of a graph, by Kosaraju's two passes, without recursion.

/// The groups of nodes that lead to each other, each after those that it leads to.
pub fn components(forward: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut backward = vec![Vec::new(); forward.len()];
    for (from, next) in forward.iter().enumerate() {
        next.iter().for_each(|&to| backward[to].push(from));
    }
    let mut seen = vec![false; forward.len()];
    let finished: Vec<usize> =
        (0..forward.len()).flat_map(|start| post_order(start, &backward, &mut seen)).collect();
    seen.fill(false);
    let groups = finished.into_iter().rev().map(|start| post_order(start, forward, &mut seen));
    groups.filter(|members| !members.is_empty()).collect()
}

/// The unseen nodes that `start` leads to, each after those that it leads to.
fn post_order(start: usize, next: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut order, mut path) = (Vec::new(), Vec::new());
    let mut candidate = Some(start);
    loop {
        match candidate {
            Some(node) if seen[node] => {}
            Some(node) => {
                seen[node] = true;
                path.push((node, next[node].iter()));
            }
            None => order.extend(path.pop().map(|(node, _)| node)),
        }
        let Some((_, rest)) = path.last_mut() else { return order };
        candidate = rest.next().copied();
    }
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn a_group_comes_after_those_that_it_leads_to() {
        let mut groups = components(&[vec![3], vec![], vec![3, 1], vec![2, 3]]);
        groups.iter_mut().for_each(|members| members.sort_unstable());
        assert_eq!(groups, [vec![1], vec![2, 3], vec![0]]);
    }
}
