import { isRailml2 } from '../../version.ts';
import type { Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';

export const switchBranches: Rule = {
  id: 'switch-branches',
  title: 'A switch whose two branches are the same',
  source: 'railML switch: continueCourse and branchCourse, leftBranch and rightBranch',
  on: 'switches',
  check({ values: { branchCourse, continueCourse, leftBranch, rightBranch } }, { model }) {
    const issues: Issue[] = [];
    // In railML 2 a course is the way that a track bends, and both may bend one way.
    if (branchCourse !== undefined && branchCourse === continueCourse && !isRailml2(model.dialect.version)) {
      const message = `It both branches and continues to the ${String(branchCourse)}, so its hand is unknown.`;
      issues.push({ severity: 'warning', field: 'branchCourse', mark: 'course', message });
    }
    if (leftBranch !== undefined && leftBranch === rightBranch) {
      const message = `Its left and its right branch are the same joint, "${String(leftBranch)}".`;
      issues.push({ severity: 'warning', field: 'leftBranch', mark: 'joint', message });
    }
    return issues;
  },
};
