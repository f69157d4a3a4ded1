"""What changes when a code or a building does. docs/changes.md describes it.

| module | what |
|---|---|
| `difference` | `diff(old, new)`, and the `Difference` that it gives |
| `stock` | `sum_summaries`, of many buildings' differences |
| `reach` | `could_affect`: whether a building must be checked again under another code set |
| `score` | `retrofit_need(report)`, and `retrofit_score(need, pupils)` |
| `ranking` | `ranking_xlsx`, the ranking as a workbook |
"""
