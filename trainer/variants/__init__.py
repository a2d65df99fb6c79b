"""Instructors' variants: drafts, published versions, files and the live house edge."""
