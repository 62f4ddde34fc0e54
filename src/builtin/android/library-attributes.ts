import { once } from '../../memo.js';

/** The attributes of common libraries that Android itself lacks. A `*` stands for any letters. */
const libraries: Record<string, string> = {
  AppCompat: `srcCompat drawable*Compat buttonCompat toolbarNavigationButtonStyle
    drawerArrowStyle controlBackground viewInflaterClass`,
  ConstraintLayout: `layout_constraint* layout_constrained* layout_goneMargin* layout_editor_absolute* constraint_*
    layout_optimizationLevel layoutDescription barrierDirection barrierMargin barrierAllowsGoneWidgets flow_*`,
  CoordinatorLayout: 'layout_behavior layout_anchor layout_anchorGravity layout_*Edge layout_*Edges layout_keyline',
  CardView: `cardBackgroundColor cardCornerRadius cardElevation cardMaxElevation cardUseCompatPadding
    cardPreventCornerOverlap contentPadding*`,
  'Material Components': `layout_scrollFlags layout_collapse* behavior_* liftOnScroll* contentScrim statusBarScrim
    expandedTitle* collapsedTitle* titleEnabled titleCentered fab* chip* closeIcon* checkedIcon* singleSelection
    selectionRequired tabMode tabGravity tabIndicator* tabText* tabSelectedTextColor tabBackground tabIconTint
    tabRippleColor boxBackground* boxStroke* boxCornerRadius* endIcon* startIcon* passwordToggle* helperText*
    counterEnabled counterMaxLength counterText* errorEnabled hintEnabled hintTextColor hintTextAppearance
    placeholderText prefixText suffixText iconGravity iconPadding iconSize rippleColor itemIconTint itemIconSize
    itemTextColor itemRippleColor labelVisibilityMode shapeAppearance* cornerFamily* cornerSize* material*
    colorOnPrimary* colorOnSecondary* colorOnTertiary* colorOnSurface* colorOnBackground colorOnError* color*Container
    colorPrimaryVariant colorSecondaryVariant textAppearanceHeadline* textAppearanceBody* textAppearanceSubtitle*
    textInputStyle bottomSheet* snackbarStyle floatingActionButtonStyle bottomNavigationStyle menu headerLayout
    colorSurface* colorOutline* colorTertiary*`,
  Navigation: `navGraph defaultNavHost startDestination destination popUpTo* launchSingleTop enterAnim exitAnim
    popEnterAnim popExitAnim argType nullable`,
  Preference:
    'useSimpleSummaryProvider isPreferenceVisible initialExpandedChildrenCount preferenceTheme showSeekBarValue',
  RecyclerView: 'layoutManager spanCount reverseLayout stackFromEnd fastScroll*Drawable',
  SplashScreen: 'postSplashScreenTheme',
};

const patterns = once(() =>
  Object.entries(libraries).map(([library, names]) => ({
    library,
    pattern: new RegExp(`^(?:${names.replace(/\s+/g, '|').replaceAll('*', '\\w*')})$`),
  })),
);

/** The library that an attribute belongs to, given that Android has none of this name. */
export function libraryOf(name: string): string | undefined {
  return patterns().find(({ pattern }) => pattern.test(name))?.library;
}
